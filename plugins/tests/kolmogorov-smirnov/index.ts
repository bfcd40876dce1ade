import {
  defineTest,
  formatCount,
  formatReal,
  kolmogorovStatistic,
  kolmogorovTails,
  levelOf,
  sampleNeeds,
  sampleParam,
  wholeSample,
  withExactTails,
  type Outcome,
  type Statistic,
} from "@rngcrush/core";
import { gridTails } from "./grid-law.ts";

/** The working lists every number of a sample up to this size. */
const LISTED = 12;

export default defineTest({
  id: "kolmogorov-smirnov",
  summary: "Largest distance from the uniform distribution function",
  about: {
    statistic:
      "D = max(D⁺, D⁻), where D⁺ = max(i/n − uᵢ) and D⁻ = max(uᵢ − (i − 1)/n) over the sorted numbers. The facts hold D⁺, D⁻ and Stephens' (√n + 0.12 + 0.11/√n)·D.",
    law: "Kolmogorov's law for n numbers, not its limit. On coarse values the exact law of D for those values takes its place wherever Kolmogorov's tail is more than a tenth too small.",
    valid:
      "Any n. Where the step between values would show in D (a die, or more than 100 two-decimal numbers), D is measured from the source's own step function instead.",
    catches: "Values that lean towards one part of [0, 1). It cannot see their order.",
    meaning: "The numbers do not follow the uniform distribution, so averages over them will be biased.",
    hypothesis: "The numbers are uniform on [0, 1).",
    source: "Knuth, The Art of Computer Programming, vol. 2, 3.3.1 B; Stephens (1970)",
  },
  params: { samples: sampleParam },
  reads: "values",
  needs: ({ samples }) => sampleNeeds(2, samples, 100),
  start: ({ samples }, { levels }) => wholeSample(samples, (sample) => judge(sample.sort(), levels)),
});

function judge(sorted: Float64Array, levels: number): Outcome {
  const n = sorted.length;
  const step = 1 / levels;
  const valueAt = (i: number) => levelOf(sorted[i], levels) / levels;
  const above = (i: number) => (i + 1) / n - valueAt(i);
  const below = (i: number) => valueAt(i) - i / n;
  let [plus, minus] = [0, 0];
  for (let i = 0; i < n; i++) {
    plus = Math.max(plus, above(i));
    minus = Math.max(minus, below(i));
  }
  const notes: string[] = [];
  let statistic = textbookStatistic(Math.max(plus, minus), n, levels);
  const departs = statistic && statistic.law !== "kolmogorov";
  if (statistic && n <= LISTED) {
    const row = (term: (i: number) => number) =>
      Array.from(sorted, (_, i) => Number(term(i).toFixed(6))).join(", ");
    notes.push(
      `In order, the numbers u are ${row(valueAt)}.`,
      `D⁺ is the greatest i/n − u: ${row(above)}.`,
      `D⁻ is the greatest u − (i − 1)/n: ${row(below)}.`,
    );
  }
  if (!statistic) {
    plus = Math.max(0, plus - step);
    statistic = steppedStatistic(Math.max(plus, minus), n, levels);
    notes.push(`The source has ${formatCount(levels)} values, so distances are measured from its step function.`);
  }
  const stephens = (Math.sqrt(n) + 0.12 + 0.11 / Math.sqrt(n)) * statistic.value;
  notes.push(
    `D⁺ = ${formatReal(plus)} and D⁻ = ${formatReal(minus)} for n = ${formatCount(n)}; Stephens' (√n + 0.12 + 0.11/√n)·D = ${formatReal(stephens)}.`,
  );
  if (departs) {
    const tabled = Math.exp(kolmogorovTails(statistic.value, n).logRight);
    notes.push(
      `A table for continuous values gives p = ${formatReal(tabled)}, which is too small for values this coarse.`,
    );
  }
  return {
    statistics: [statistic],
    facts: { dPlus: plus, dMinus: minus, stephens },
    notes,
    finding:
      statistic.logLeft < statistic.logRight
        ? `The numbers are spread more evenly than chance allows: their distribution function is never further than ${formatReal(statistic.value, 3)} from the uniform one.`
        : `There are too many ${plus > minus ? "small" : "large"} numbers: their distribution function strays ${formatReal(statistic.value, 3)} from the uniform one.`,
  };
}

/** The textbook's D, if the step between values is too small to matter, or is small and can be allowed for. */
function textbookStatistic(distance: number, n: number, levels: number): Statistic | undefined {
  const step = 1 / levels;
  const shift = step * Math.sqrt(n);
  const statistic = kolmogorovStatistic(distance, n);
  // Rounding moves no value by more than a step, which bounds both tails.
  const bounds = (d: number) => ({
    logLeft: kolmogorovTails(d + step, n).logLeft,
    logRight: shift <= 0.01 ? -Infinity : kolmogorovTails(d - step, n).logRight,
  });
  if (shift > (levels <= 1000 && n <= 200 ? 0.1 : 0.01) * (1 + 1e-9)) return undefined;
  if (shift < 1e-5 && statistic.logLeft > -5) return statistic;
  return withExactTails(statistic, (d) => gridTails(d, n, levels, step) ?? bounds(d), "exact, for coarse values");
}

/** D from the step function. It is at most what the unrounded values would give, and at least a step less. */
function steppedStatistic(distance: number, n: number, levels: number): Statistic {
  const exact = (d: number) => gridTails(d, n, levels, 0);
  const tails = exact(distance);
  if (!tails) {
    const { logLeft } = kolmogorovTails(distance + 1 / levels, n);
    return { ...kolmogorovStatistic(distance, n), shape: "bound", logLeft };
  }
  const critical = (alpha: number) => {
    // D is a multiple of 1 / (n·levels), and Kolmogorov's critical value is an upper bound.
    const unit = 1 / (n * levels);
    let [accepted, rejected] = [0, Math.ceil((kolmogorovStatistic(0, n).critical?.(alpha).high ?? 1) / unit)];
    while (rejected - accepted > Math.max(1, rejected / 4096)) {
      const middle = Math.floor((accepted + rejected) / 2);
      const { logRight } = exact(middle * unit) ?? kolmogorovTails(middle * unit, n);
      if (logRight > Math.log(alpha)) accepted = middle;
      else rejected = middle;
    }
    return { high: (accepted + 1e-6) * unit };
  };
  const law = "exact, for coarse values";
  return { name: "D", value: distance, law, shape: "discrete", rejects: "right", critical, ...tails };
}
