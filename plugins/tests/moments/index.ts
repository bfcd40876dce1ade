import {
  defineTest,
  formatCount,
  formatReal,
  levelOf,
  normalStatistic,
  sampleNeeds,
  sampleParam,
  sumTails,
  uniformMoments,
  uniformNodes,
  wholeSample,
  withExactTails,
  type Outcome,
} from "@rngcrush/core";
import { exactSum } from "./law.ts";

export default defineTest({
  id: "moments",
  summary: "Mean and variance",
  about: {
    statistic:
      "The mean of the numbers, and their mean squared distance from the true mean, each in standard errors from what is expected: 1/2 and 1/12, or (1 − 1/k)/2 and (1 − 1/k²)/12 for a source with k values.",
    law: "Standard normal. In a small sample a better law takes over wherever the normal tail is more than a tenth too small: the exact one for coarse values, and otherwise the saddlepoint law.",
    valid: "At least 5 numbers. A source with two values has no variance to test.",
    catches: "Numbers that are too high or too low on the whole, or crowd the middle or the ends.",
    meaning: "Averages and spreads computed from the numbers will be biased.",
    hypothesis: "The numbers have the mean and the variance of the uniform distribution.",
    source: "Banks, Carson, Nelson and Nicol, Discrete-Event System Simulation, chapter 7",
  },
  params: { samples: sampleParam },
  reads: "values",
  needs: ({ samples }) => sampleNeeds(5, samples),
  start: ({ samples }, { levels }) => wholeSample(samples, (sample) => judge(sample, levels)),
});

function judge(sample: Float64Array, levels: number): Outcome {
  const n = sample.length;
  const { mean, variance, fourth } = uniformMoments(levels);
  const { points, weights } = uniformNodes(levels);

  /** `term` has mean 0 and variance `spread`, and its values lie `span` apart. */
  function moment(name: string, expected: number, term: (u: number) => number, spread: number, span: number) {
    let sum = 0;
    for (let i = 0; i < n; i++) sum += term(levelOf(sample[i], levels) / levels);
    // A perfect fit leaves only rounding errors.
    if (Math.abs(sum) < 1e-15 * n) sum = 0;
    const cumulants = (theta: number) =>
      n * Math.log(points.reduce((total, u, i) => total + weights[i] * Math.exp(theta * term(u)), 0));
    const law = { cumulants, deviation: Math.sqrt(n * spread), span };
    const normal = normalStatistic(sum / law.deviation, name);
    const exact = exactSum(term, span, levels, n);
    const seen = expected + sum / n;
    return {
      name,
      seen,
      statistic: exact
        ? withExactTails(normal, (z) => exact(z * law.deviation), "exact")
        : withExactTails(normal, (z) => sumTails(law, z), "saddlepoint"),
      sentence: `The ${name} is ${formatReal(seen)}, where ${formatReal(expected)} is expected with a standard error of ${formatReal(law.deviation / n, 3)}: Z = ${formatReal(normal.value, 4)}.`,
    };
  }

  const moments = [moment("mean", mean, (u) => u - mean, variance, 1 / levels)];
  if (levels > 2) {
    const span = (2 - (levels % 2)) / levels ** 2;
    moments.push(moment("variance", variance, (u) => (u - mean) ** 2 - variance, fourth - variance ** 2, span));
  }
  const worst = moments.reduce((a, b) => (Math.abs(b.statistic.value) > Math.abs(a.statistic.value) ? b : a));
  const coarse = `A source with ${formatCount(levels)} values falls a little short of 1/2 and 1/12.`;
  return {
    statistics: moments.map(({ statistic }) => statistic),
    facts: Object.fromEntries(moments.map(({ name, seen }) => [name, seen])),
    notes: [...(levels < 1e6 ? [coarse] : []), ...moments.map(({ sentence }) => sentence)],
    finding: worst.sentence,
  };
}
