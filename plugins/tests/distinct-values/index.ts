import {
  classOf,
  countStatistic,
  defineTest,
  formatCount,
  formatReal,
  sampleNeeds,
  sampleParam,
  wholeSample,
} from "@rngcrush/core";
import { distinctLaw, distinctMoments } from "./law.ts";

const DEFAULT_SIZE = 2 ** 15;
const MAX_SIZE = 2 ** 26;
/** Parts that each hold this many of the source's values are equal enough. */
const FINE = 256;

/** One draw for each value tells most, but a die needs more to show a missing face. */
const drawsFor = (size: number) => Math.max(100, Math.min(size, sampleParam.default));

export default defineTest({
  id: "distinct-values",
  summary: "How many different values a sample holds",
  about: {
    statistic:
      "The number S of different values among n draws from N. N is `divisions`, as equal parts of [0, 1). Without it, N is the source's own number of values if that is small, and otherwise n, up to 32,768.",
    law: "The exact occupancy law where that is quick. Otherwise a Poisson law placed at the exact mean N(1 − (1 − 1/N)ⁿ), with the exact variance, which errs on the safe side.",
    valid: "`divisions` must divide the source's number of values, or be far below it.",
    catches:
      "Values that repeat too often; and values that never repeat, as when a small generator's output is its whole state.",
    meaning: "The numbers do not behave as a sample drawn with replacement.",
    hypothesis: "The numbers are drawn independently from N equally likely values.",
    remarks:
      "The paper's limit of the variance, N·e^−λ(1 − e^−λ) at λ = n/N, lacks the term −Nλ·e^−2λ. At λ = 1 and N = 32,768 the standard error of S/N is 0.00172, not 0.00266.",
    source: 'Singh, "Generating Random Sampling Numbers"',
  },
  params: {
    samples: {
      type: "integer",
      minimum: 10,
      maximum: sampleParam.maximum,
      optional: true,
      description: "The most numbers to read; if absent N, but from 100 to 100,000",
    },
    divisions: {
      type: "integer",
      minimum: 2,
      maximum: MAX_SIZE,
      optional: true,
      description: "N, the values to tell apart",
    },
  },
  reads: "values",
  needs({ samples, divisions }, { levels }) {
    if (divisions && levels % divisions !== 0 && levels < FINE * divisions) {
      return {
        skip: `the source's ${formatCount(levels)} values do not divide into ${formatCount(divisions)} equal parts`,
      };
    }
    return sampleNeeds(10, samples ?? drawsFor(sizeFor(Infinity, levels, divisions)), 50);
  },
  start: ({ samples, divisions }, { levels }) =>
    wholeSample(samples ?? drawsFor(sizeFor(Infinity, levels, divisions)), (sample) => {
      const n = sample.length;
      const size = sizeFor(n, levels, divisions);
      const seen = new Uint8Array(Math.ceil(size / 8));
      let distinct = 0;
      for (let i = 0; i < n; i++) {
        const part = classOf(sample[i], size);
        distinct += (~seen[part >> 3] >> (part & 7)) & 1;
        seen[part >> 3] |= 1 << (part & 7);
      }
      const { mean, variance } = distinctMoments(n, size);
      const { exact, tails } = distinctLaw(n, size);
      const law = exact ? "occupancy" : "shifted Poisson";
      const statistic = countStatistic("distinct", distinct, {
        law,
        expected: mean,
        most: Math.min(n, size),
        tails,
      });
      const values = `${formatCount(size)} ${size === levels ? "possible values" : "equal parts of [0, 1)"}`;
      return {
        statistics: [exact ? statistic : { ...statistic, shape: "bound" }],
        facts: { draws: n, size, share: distinct / size, standardError: Math.sqrt(variance) / size },
        notes: [
          `${formatCount(n)} draws reach ${formatReal(mean)} of ${values} on average, with a standard deviation of ${formatReal(Math.sqrt(variance), 4)}.`,
        ],
        finding: `Values repeat too ${distinct < mean ? "often" : "seldom"}: ${formatCount(n)} draws reach ${formatCount(distinct)} of ${values}, where ${formatCount(mean)} are expected.`,
      };
    }),
});

function sizeFor(n: number, levels: number, divisions: number | undefined): number {
  const size = Math.min(n, DEFAULT_SIZE);
  return divisions ?? (levels < FINE * size ? levels : size);
}
