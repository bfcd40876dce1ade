import { checkField, defineTest, describeField, param, Tally, wordsForBlocks } from "@rngcrush/core";
import { fitPairs, tableFor } from "./cells.ts";
import pairer from "./pairs.wasm.ts";

export default defineTest({
  id: "hamming-independence",
  summary: "Independence of the Hamming weights of successive blocks",
  about: {
    statistic:
      "The numbers of ones in `samples` pairs of successive blocks of `blockBits` bits, by chi-square. Each pair of weights that expects 10 is a class, and the rest share one.",
    law: "The two weights are independent and binomial, with `blockBits` trials and chance 1/2.",
    catches:
      "Generators whose next output has about as many ones as the last: sparse shift registers, and multipliers that are a sum of two powers of two.",
    meaning: "Stretches rich in ones or zeros follow each other, so counts of random bits will be correlated.",
    hypothesis: "The bits are fair and independent.",
    remarks:
      "If the pairs are too few to make two such classes, the two classes are whether the second block is more than half ones, as in TestU01. Its further statistics on the corners of the table, which its batteries do not report, are left out.",
    source:
      "L'Ecuyer and Simard, Beware of linear congruential generators with multipliers of the form a = ±2^q ± 2^r (1999); TestU01's `sstring_HammingIndep`",
  },
  params: {
    samples: { ...param.samples, minimum: 20 },
    skipBits: param.skipBits,
    bits: param.bits,
    blockBits: { ...param.blockBits, maximum: 2 ** 16 },
  },
  check: checkField,
  needs(params) {
    const { samples, skipBits, bits, blockBits } = params;
    const words = wordsForBlocks(params, 2 * samples);
    const cells = 2 * blockBits * Math.log(samples);
    return { words, bits: skipBits + bits, memory: 48 * cells, cost: 0.22 + (1.5 * samples) / words };
  },
  start(params) {
    const { samples, skipBits, bits, blockBits } = params;
    const table = tableFor(blockBits, samples);
    const side = table.chances.length;
    const kernel = pairer();
    const cells = new Tally(kernel, side * side);
    kernel.call.begin(samples, table.low, side);
    return {
      update(words) {
        kernel.call.countPairs(kernel.load(words), words.length, skipBits, bits, blockBits, cells.address);
      },
      finish() {
        const { statistic, misfit } = fitPairs(cells.read(), table, samples);
        return {
          statistics: [statistic],
          finding: `In pairs of successive ${blockBits}-bit blocks, made from ${describeField(params)}, ${misfit}.`,
        };
      },
      reset() {
        cells.clear();
        kernel.call.begin(samples, table.low, side);
      },
    };
  },
});
