import {
  checkBitsLeft,
  chiSquare,
  defineTest,
  describeMisfit,
  digitBits,
  droppedBits,
  formatCount,
  mergeClasses,
  param,
  Tally,
} from "@rngcrush/core";
import createKernel from "./descend.wasm.ts";
import { endLaw } from "./law.ts";

/** Enough to reach every value, to choose evenly among those that are counted, and to leave the mean at 1/2. */
function bitsNeeded(start: number, rounds: number, classes: number, descents: number): number {
  const even = rounds === 1 ? digitBits(start, descents) : Math.log2(classes) + Math.log2(100 * descents) / 4;
  return Math.ceil(Math.max(Math.log2(start), even, Math.log2(1200 * descents * rounds) / 2));
}

export default defineTest({
  id: "savir",
  summary: "Where a chain of shrinking choices ends",
  about: {
    statistic:
      "A whole number is chosen from 1 to `start`, then another from 1 to that one, and so on, `rounds` times. The last choices of `samples` such descents, by chi-square.",
    law: "The first choice is uniform. The chance of j in any later round is the sum, over i ≥ j, of the chance of i in the round before, divided by i.",
    valid:
      "At least two classes must each expect 10 descents; with many more rounds than ln `start`, nearly all end at 1. The bits that are kept must make the choices even.",
    catches: "Too many or too few long stretches of large numbers, as from lagged Fibonacci and carry generators.",
    meaning:
      "Algorithms that choose again within their last choice, such as quickselect, will not behave as analysed.",
    hypothesis: "The numbers are independent and uniform.",
    source:
      "Savir, A new empirical test for the quality of random integer generators (1983), in Marsaglia's form; TestU01's `smarsa_Savir2`",
  },
  params: {
    samples: param.samples,
    skipBits: param.skipBits,
    start: { type: "integer", minimum: 2, maximum: 2 ** 30, description: "The largest value of the first choice" },
    rounds: { type: "integer", minimum: 1, maximum: 100, description: "Choices in one descent" },
  },
  check({ samples, skipBits, start, rounds }, replications) {
    const law = endLaw(start, rounds, samples);
    if (!law)
      return `descents from ${formatCount(start)} end at too many values to count: use more rounds or a lower start`;
    if (mergeClasses(law.map((chance) => chance * samples)).length < 2) {
      return `two classes must each expect 10 descents: use more samples or fewer rounds (got ${samples} and ${rounds})`;
    }
    return checkBitsLeft(skipBits + bitsNeeded(start, rounds, law.length, replications * samples), skipBits);
  },
  needs({ samples, skipBits, start, rounds }) {
    const classes = endLaw(start, rounds, samples)?.length ?? start;
    return {
      words: samples * rounds,
      stride: rounds,
      bits: skipBits + bitsNeeded(start, rounds, classes, samples),
      memory: 48 * classes,
      cost: 0.3 + 1 / rounds,
    };
  },
  start({ samples, skipBits, start, rounds }) {
    const expected = endLaw(start, rounds, samples)!.map((chance) => chance * samples);
    const classes = expected.length;
    const kernel = createKernel();
    const ends = new Tally(kernel, classes);
    const label = (first: number, last: number) => {
      const highest = last === classes - 1 ? start : last + 1;
      return first + 1 < highest ? `${first + 1}–${highest}` : `${highest}`;
    };
    return {
      update: (words) =>
        kernel.call.descend(kernel.load(words), words.length, skipBits, start, rounds, ends.address, classes),
      finish() {
        const statistic = chiSquare(ends.read(), expected, { label });
        const misfit = describeMisfit(statistic, (values) => `the chains that ended at ${values}`);
        return {
          statistics: [statistic],
          finding: `When numbers${droppedBits(skipBits)} made ${rounds} choices in a row, each from 1 up to the last, ${misfit}.`,
        };
      },
      reset: () => ends.clear(),
    };
  },
});
