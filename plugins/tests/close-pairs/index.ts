import { checkBitsLeft, defineTest, droppedBits, formatCount, param, type Outcome } from "@rngcrush/core";
import { distanceFor, firstPlan, LENGTH, type Sizes } from "./plan.ts";
import { PointSet } from "./point-set.ts";
import { closestPairs, type Distances } from "./search.ts";
import { closePairStatistics } from "./statistics.ts";

interface Reading extends Distances {
  /** Every coordinate is a multiple of this. */
  unit: number;
}

/** One step of distance may add at most a tenth of an expected pair, and one pair over all replications. */
function bitsNeeded(sizes: Sizes, replications: number): number {
  const pairsPerUnit = (sizes.dimensions * sizes.pairs) / distanceFor(sizes.pairs, sizes);
  return Math.ceil(Math.log2(LENGTH * pairsPerUnit * Math.max(10, replications)));
}

function outcomeOf(readings: Reading[], params: Sizes & { skipBits: number }): Outcome {
  const trouble = readings.find((each) => each.trouble)?.trouble;
  const points = `${formatCount(params.samples)} points of ${params.dimensions} successive numbers${droppedBits(params.skipBits)}`;
  const near = readings.reduce((sum, each) => sum + each.near.length, 0);
  const expected = readings.length * params.pairs;
  const counted = `${formatCount(near)} pairs lay within a distance that should hold about ${formatCount(expected)}`;
  return {
    statistics: closePairStatistics(readings, params, readings[0].unit),
    flawed: trouble !== undefined,
    finding:
      trouble === "crowded"
        ? `${points} crowd into a small part of their space.`
        : Math.abs(near - expected) > 4 * Math.sqrt(expected)
          ? `Among ${points}, ${counted}.`
          : `The least distances among ${points} are not those of random points.`,
  };
}

export default defineTest({
  id: "close-pairs",
  summary: "The least distances between points",
  about: {
    statistic:
      "The m = `pairs` least distances among `samples` points of t = `dimensions` successive numbers, on the unit torus in the maximum norm. Each distance becomes a time: the number of pairs expected within it. `NP` tests the first time, and `mNP` the m waits between times, by Anderson and Darling's A². Over replications both are tested again by A²; `mNP1` tests all waits together, `jumps` counts the times up to m, `mNP2` tests that these are uniform, and from three dimensions on `mNP2S` tests their spacings.",
    law: "The times are those of a Poisson process of rate 1, so the waits are independent and exponential.",
    valid:
      "For N replications, `samples` must be at least 4m²√N, and the bits that are kept must resolve the distances.",
    catches: "Lattices, whose points keep apart at a few fixed distances; clusters; small states.",
    meaning:
      "Points in space come too close to one another, or never close enough, which biases geometric simulation.",
    hypothesis: "The points are independent and uniform.",
    remarks:
      "Distances between 32-bit points sometimes tie, which A² takes for a gross flaw. The values and `p` are TestU01's, but a far tail counts for the verdict only as far as it remains with the ties spread out. Where points crowd or keep apart so much that the search would take many times as long, it stops and the test fails; the values then come from the pairs that were found.",
    source:
      "L'Ecuyer, Cordeau and Simard, Close-point spatial tests and their application to random number generators (2000); TestU01's `snpair_ClosePairs`",
  },
  params: {
    samples: { ...param.samples, minimum: 100, maximum: 30_000_000 },
    skipBits: param.skipBits,
    dimensions: { ...param.dimensions, maximum: 16 },
    pairs: {
      type: "integer",
      minimum: 1,
      maximum: 512,
      description: "How many of the closest pairs are looked at",
    },
  },
  check(params, replications) {
    const least = Math.ceil(4 * params.pairs ** 2 * Math.sqrt(replications));
    if (params.samples < least)
      return `samples must be at least ${formatCount(least)} for ${params.pairs} pairs and ${replications} replications`;
    return checkBitsLeft(params.skipBits + bitsNeeded(params, replications), params.skipBits);
  },
  needs: (params) => ({
    words: params.samples * params.dimensions,
    stride: params.dimensions,
    bits: params.skipBits + bitsNeeded(params, 1),
    memory: PointSet.memory(params),
    cost: (1.4 * firstPlan(params).nanoseconds) / params.dimensions,
  }),
  start(params, { wordBits }) {
    const points = new PointSet(params);
    return {
      update: (words) => points.add(words, params.skipBits),
      finish() {
        const reading = { ...closestPairs(points, params), unit: 2 ** (32 - wordBits + params.skipBits) };
        return { ...outcomeOf([reading], params), carry: reading };
      },
      reset: () => points.clear(),
    };
  },
  combine: (outcomes, params) =>
    outcomeOf(
      outcomes.map(({ carry }) => carry as Reading),
      params,
    ),
});
