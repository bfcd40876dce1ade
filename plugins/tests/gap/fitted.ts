import {
  fitChiSquare,
  formatCount,
  formatReal,
  levelOf,
  tooSmall,
  worstClass,
  type Outcome,
  type Skip,
} from "@rngcrush/core";
import { expectedGaps, gapLabel, tooFewVisits } from "./law.ts";

/** A shorter sample holds gaps enough only when they are all short. */
const LEAST_NUMBERS = 20;

/** The gap test on all the gaps that a sample holds, for values k / levels. */
export function fittedGaps(sample: Float64Array, levels: number, from: number, to: number): Outcome | Skip {
  const n = sample.length;
  const interval = `[${from}, ${to})`;
  const [low, end] = [from, to].map((edge) => Math.ceil(edge * levels * (1 - 2 ** -51)));
  const chance = (end - low) / levels;
  if (chance === 0 || chance === 1) {
    return { skip: `${chance ? "all" : "none"} of the source's ${formatCount(levels)} values lie in ${interval}` };
  }
  // Longer gaps than this are too rare for a class of their own.
  const last = Math.min(n, Math.ceil(Math.log(n) / -Math.log1p(-chance)));
  const counts = new Float64Array(last + 1);
  let gaps = 0;
  for (let i = 0, length = 0; i < n; i++, length++) {
    const level = levelOf(sample[i], levels);
    if (level < low || level >= end) continue;
    counts[Math.min(length, last)]++;
    gaps++;
    length = -1;
  }
  const minExpected = gaps < 500 ? 5 : 20;
  const statistic =
    n >= LEAST_NUMBERS &&
    fitChiSquare(counts, expectedGaps(gaps, chance, last), { minExpected, label: gapLabel(last) });
  if (statistic) {
    return {
      statistics: [statistic],
      notes: [`${formatCount(gaps)} gaps between visits to ${interval}, which has chance ${formatReal(chance)}.`],
      finding: `The gaps between visits to ${interval} do not follow the geometric law: length ${worstClass(statistic)}.`,
    };
  }
  const enough = Math.max(15, 7.5 / (1 - chance)) / chance;
  return n >= enough
    ? tooFewVisits(gaps, n, chance, interval)
    : tooSmall(n, "two classes of gaps that each expect 5", enough);
}
