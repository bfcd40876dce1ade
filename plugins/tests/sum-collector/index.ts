import {
  checkBitsLeft,
  checkClasses,
  chiSquare,
  defineTest,
  describeMisfit,
  droppedBits,
  param,
  Tally,
} from "@rngcrush/core";
import { drawsLaw, MAX_DRAWS } from "./law.ts";
import createKernel from "./sums.wasm.ts";

const meanDraws = (threshold: number) => drawsLaw(threshold).reduce((sum, chance, draws) => sum + chance * draws);

/** With b bits each number is 2^−(b+1) too small. Their total must be off by under 1/20 of its deviation. */
const bitsNeeded = (sums: number, threshold: number) =>
  Math.ceil(Math.log2(1200 * sums * meanDraws(threshold)) / 2);

export default defineTest({
  id: "sum-collector",
  summary: "Numbers needed for their sum to pass a threshold",
  about: {
    statistic:
      "Numbers are added up until their sum is above `threshold`. How many that takes, for `samples` successive sums, by chi-square. A sum is given up after 64 numbers.",
    law: "More than n numbers are needed when the sum of n is at most the threshold, and that sum follows the Irwin–Hall law.",
    valid: "At least two classes must each expect 10 sums, and the bits that are kept must leave the mean at 1/2.",
    catches: "Dependence among up to some thirty neighbours that shows in their sum; a mean other than 1/2.",
    meaning: "Simulated arrivals and other running totals will reach a level too early or too late.",
    hypothesis: "The numbers are independent and uniform.",
    source:
      "Ugrin-Šparac, Stochastic investigations of pseudo-random number generators (1991); TestU01's `svaria_SumCollector`",
  },
  params: {
    samples: param.samples,
    skipBits: param.skipBits,
    threshold: { type: "number", minimum: 1, maximum: 10, description: "What each sum must exceed" },
  },
  check: ({ samples, skipBits, threshold }, replications) =>
    checkClasses(drawsLaw(threshold), samples) ??
    checkBitsLeft(skipBits + bitsNeeded(replications * samples, threshold), skipBits),
  needs: ({ samples, skipBits, threshold }) => ({
    words: Math.ceil(samples * meanDraws(threshold)),
    maxWords: samples * MAX_DRAWS,
    bits: skipBits + bitsNeeded(samples, threshold),
    cost: 0.2 + 6 / meanDraws(threshold),
  }),
  start({ samples, skipBits, threshold }) {
    const expected = drawsLaw(threshold).map((chance) => chance * samples);
    const kernel = createKernel();
    const lengths = new Tally(kernel, expected.length);
    const label = (first: number, last: number) => {
      const least = Math.max(first, Math.floor(threshold) + 1);
      return last === MAX_DRAWS ? `${least}+` : least < last ? `${least}–${last}` : `${last}`;
    };
    kernel.call.begin(samples, threshold, MAX_DRAWS);
    return {
      update: (words) => kernel.call.collect(kernel.load(words), words.length, skipBits, lengths.address),
      done: () => kernel.call.sumsLeft() === 0,
      finish() {
        const statistic = chiSquare(lengths.read(), expected, { label });
        const misfit = describeMisfit(statistic, (draws) => `the sums that took ${draws} of them`);
        return {
          statistics: [statistic],
          finding: `When numbers${droppedBits(skipBits)} were added up to pass ${threshold}, ${misfit}.`,
        };
      },
      reset() {
        lengths.clear();
        kernel.call.begin(samples, threshold, MAX_DRAWS);
      },
    };
  },
});
