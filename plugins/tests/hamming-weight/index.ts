import {
  checkField,
  chiSquareStatistic,
  defineTest,
  describeField,
  logBinomialMass,
  param,
  wordsForBlocks,
} from "@rngcrush/core";
import squarer from "./squares.wasm.ts";

export default defineTest({
  id: "hamming-weight",
  summary: "The share of ones in each block",
  about: {
    statistic:
      "A string of `length` bits is cut into blocks of `blockBits`. The sum over the blocks of (ones − zeros)² / `blockBits`.",
    law: "Chi-square, with one degree of freedom for each block. Its variance is too high by one part in `blockBits`, which errs towards a pass.",
    valid: "There is at least one block.",
    catches: "Bias, even if it changes sides over time; stretches that are rich in ones or in zeros.",
    meaning: "Counts of random bits will stray from a half too far, or too little.",
    hypothesis: "The bits are fair and independent.",
    remarks:
      "Where a word holds several blocks, TestU01 sums all those of the last word, even beyond its degrees of freedom; here they are left out. The left tail is never reported below the chance that every block is balanced.",
    source: "The frequency test within a block of NIST SP 800-22; TestU01's `sstring_HammingWeight2`",
  },
  params: {
    length: { ...param.samples, description: "Bits in the string" },
    skipBits: param.skipBits,
    bits: param.bits,
    blockBits: { ...param.blockBits, minimum: 8 },
  },
  check(params) {
    const { length, blockBits } = params;
    return length < blockBits
      ? `length must be at least blockBits (got ${length} and ${blockBits})`
      : checkField(params);
  },
  needs(params) {
    const blocks = Math.floor(params.length / params.blockBits);
    const words = wordsForBlocks(params, blocks);
    return { words, bits: params.skipBits + params.bits, cost: 0.25 + (1.5 * blocks) / words };
  },
  start(params) {
    const { length, skipBits, bits, blockBits } = params;
    const blocks = Math.floor(length / blockBits);
    const kernel = squarer();
    kernel.call.begin(blocks);
    let squares = 0;
    return {
      update(words) {
        squares += kernel.call.sumSquares(kernel.load(words), words.length, skipBits, bits, blockBits);
      },
      finish() {
        const statistic = chiSquareStatistic(squares / blockBits, blocks);
        // The sum can be 0, which the continuous law calls impossible.
        const balanced = logBinomialMass(blockBits >> 1, blockBits, 0.5) + (blockBits % 2) * Math.LN2;
        const [seen, sound] = [squares / blocks, blockBits].map((square) =>
          Number((Math.sqrt(square) / 2).toPrecision(5)),
        );
        return {
          statistics: [{ ...statistic, logLeft: Math.max(statistic.logLeft, blocks * balanced) }],
          finding: `In ${blockBits}-bit blocks made from ${describeField(params)}, the number of ones strayed from half by ${seen} (root mean square), against ${sound} expected.`,
        };
      },
      reset() {
        squares = 0;
        kernel.call.begin(blocks);
      },
    };
  },
});
