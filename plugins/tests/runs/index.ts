import {
  defineTest,
  formatCount,
  formatReal,
  maxValuesParam,
  param,
  sampleNeeds,
  wholeSample,
  worstClass,
  type Accumulator,
  type Outcome,
  type Statistic,
} from "@rngcrush/core";
import { runCounter } from "./counter.ts";
import { covarianceStatistic, independentStatistic, LEAST_LEVELS, runLengths, tieShift } from "./lengths.ts";
import { countRuns, runMoments, upDownStatistic } from "./up-down.ts";

/** From here on the longest class expects about 12 runs. */
const LEAST_FOR_COVARIANCE = 10_000;
const LEAST_BITS = Math.log2(LEAST_LEVELS);

export default defineTest({
  id: "runs",
  summary: "Runs up and down",
  about: {
    statistic:
      "Runs in one `direction` are counted by length, 1 to 5 and longer, and the counts are joined by Knuth's covariance form. Without `samples` it takes whatever sample it gets, and also counts the runs up and down. Equal neighbours continue a run; in that count they are a step up.",
    law: "Chi-square with 6 degrees of freedom. For fewer than 10,000 numbers or 4,096 values, the number that ends each run is dropped, which makes the runs independent, and Pearson's statistic is used. The count of runs up and down has its exact law up to 170 numbers, ties included, and beyond that the normal law with exact mean and variance.",
    valid: "With `samples`: at least 10,000 numbers, and 12 bits of each. Without: at least 5 numbers.",
    catches: "Numbers that keep rising or falling, or zigzag; congruential generators with a small multiplier.",
    meaning: "The order of neighbouring numbers is not random, so records, maxima and trends will be wrong.",
    hypothesis: "The numbers are independent, so every order of them is equally likely.",
    remarks:
      "Where so few bits are left that ties would raise the statistic by more than 0.1 on average, the expected counts allow for them. Up to 3 million numbers, runs longer than 6 are rare enough to thicken the right tail, which is raised where the chi-square law is more than a tenth too small. TestU01 does neither.",
    source: "Knuth, The Art of Computer Programming, vol. 2, 3.3.2 G; TestU01's `sknuth_Run`",
  },
  params: {
    samples: {
      ...param.samples,
      minimum: LEAST_FOR_COVARIANCE,
      optional: true,
      description: "How many numbers one replication takes",
    },
    maxValues: maxValuesParam,
    skipBits: { ...param.skipBits, maximum: 32 - LEAST_BITS },
    direction: {
      type: "string",
      enum: ["up", "down"],
      default: "up",
      description: "Which runs are counted by length",
    },
  },
  reads: "either",
  check: ({ samples, skipBits }) => (samples === undefined && skipBits > 0 ? "skipBits needs samples" : undefined),
  needs: ({ samples, maxValues, skipBits }) =>
    samples === undefined
      ? sampleNeeds(5, maxValues, 20)
      : { words: samples, bits: skipBits + LEAST_BITS, cost: 0.4 },
  start({ samples, maxValues, skipBits, direction }, { levels, wordBits }) {
    if (samples !== undefined) return countedRuns(samples, skipBits, direction, 2 ** (wordBits - skipBits));
    return wholeSample(maxValues, (sample) => fittedRuns(sample, direction, levels));
  },
});

function lengthsFinding(statistic: Statistic, direction: string): string {
  return `Runs ${direction} have the wrong lengths: length ${worstClass(statistic)}.`;
}

function countedRuns(samples: number, skipBits: number, direction: string, levels: number): Accumulator {
  const { update, counts } = runCounter(skipBits, direction === "up");
  return {
    update,
    finish() {
      const statistic = covarianceStatistic(
        counts(),
        samples,
        tieShift(samples, levels) > 0.1 ? levels : Infinity,
      );
      // Replications are summed, as in TestU01, whether or not a tail was corrected.
      const summable = { ...statistic, law: "chi-square", shape: undefined };
      return { statistics: [summable], finding: lengthsFinding(statistic, direction) };
    },
  };
}

function fittedRuns(sample: Float64Array, direction: string, levels: number): Outcome {
  const n = sample.length;
  const runs = countRuns(sample);
  const { mean, variance } = runMoments(n, levels);
  const z = (runs - mean) / Math.sqrt(variance);
  const count = upDownStatistic(runs, n, levels);

  const apart = n < LEAST_FOR_COVARIANCE || levels < LEAST_LEVELS;
  const observed = runLengths(sample, direction === "up", apart);
  const lengths = apart ? independentStatistic(observed, levels) : covarianceStatistic(observed, n, levels);
  const method = apart
    ? "The number that ends each is dropped, which makes them independent."
    : "Their counts are not independent, so Knuth's covariance form joins them.";
  return {
    statistics: lengths ? [count, lengths] : [count],
    facts: { z },
    notes: [
      `${formatCount(n)} numbers make ${formatReal(mean)} runs up and down on average, with a variance of ${formatReal(variance)}, so Z = ${formatReal(z)}.`,
      ...(lengths ? [`The chi-square is on the lengths of runs ${direction}. ${method}`] : []),
    ],
    finding:
      lengths && lengths.logRight < Math.min(count.logLeft, count.logRight)
        ? lengthsFinding(lengths, direction)
        : `The numbers change direction too ${z < 0 ? "seldom" : "often"}: ${formatCount(runs)} runs up and down, where ${formatCount(mean)} are expected.`,
  };
}
