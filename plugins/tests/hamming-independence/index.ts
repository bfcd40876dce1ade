import {
  BlockWeights,
  checkField,
  defineTest,
  describeField,
  describeMisfit,
  param,
  wordsForBlocks,
} from "@rngcrush/core";
import { pairStatistic, tableFor } from "./cells.ts";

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
    return { words, bits: skipBits + bits, memory: 48 * cells, cost: 0.3 + (1.5 * samples) / words };
  },
  start(params) {
    const { samples, blockBits } = params;
    const table = tableFor(blockBits, samples);
    const side = table.chances.length;
    const lines = new Int32Array(blockBits + 1).map((_, w) => Math.min(side - 1, Math.max(0, w - table.low)));
    const counts = new Float64Array(side * side);
    const blocks = new BlockWeights(params, 2 * samples);
    /** The weight of a pair's first block, while the second is still to come. */
    let waiting = -1;
    return {
      update(words) {
        const weights = blocks.read(words);
        if (weights.length === 0) return;
        const first = waiting < 0 ? 0 : 1;
        if (first) counts[lines[waiting] * side + lines[weights[0]]]++;
        countPairs(weights, first, lines, side, counts);
        waiting = (weights.length - first) % 2 ? weights[weights.length - 1] : -1;
      },
      finish() {
        const statistic = pairStatistic(counts, table, samples);
        const misfit = describeMisfit(statistic, (label) => `those with ${label} ones`);
        return {
          statistics: [statistic],
          finding: `In pairs of successive ${blockBits}-bit blocks, made from ${describeField(params)}, ${misfit}.`,
        };
      },
      reset() {
        blocks.reset();
        counts.fill(0);
      },
    };
  },
});

function countPairs(weights: Int32Array, first: number, lines: Int32Array, side: number, counts: Float64Array) {
  for (let i = first + 1; i < weights.length; i += 2) counts[lines[weights[i - 1]] * side + lines[weights[i]]]++;
}
