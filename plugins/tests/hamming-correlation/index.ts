import { checkField, defineTest, describeField, normalStatistic, param, wordsForBlocks } from "@rngcrush/core";
import multiplier from "./products.wasm.ts";

export default defineTest({
  id: "hamming-correlation",
  summary: "Correlation of the Hamming weights of successive blocks",
  about: {
    statistic:
      "The correlation between the numbers of ones in successive blocks, among `samples` blocks of `blockBits` bits, times √(`samples` − 1). It uses the mean and variance of a sound source.",
    law: "Standard normal.",
    valid: "With fewer than 1,000 samples the far tails are heavier than the normal law's, so they are refused.",
    catches:
      "Generators whose next output has about as many ones as the last, such as sparse shift registers; bias.",
    meaning: "Stretches rich in ones or zeros follow each other, so counts of random bits will be correlated.",
    hypothesis: "The bits are fair and independent.",
    source: "TestU01's `sstring_HammingCorr`",
  },
  params: {
    samples: { ...param.samples, minimum: 1000 },
    skipBits: param.skipBits,
    bits: param.bits,
    blockBits: param.blockBits,
  },
  check: checkField,
  needs(params) {
    const words = wordsForBlocks(params, params.samples);
    return { words, bits: params.skipBits + params.bits, cost: 0.22 + (0.6 * params.samples) / words };
  },
  start(params) {
    const { samples, skipBits, bits, blockBits } = params;
    const kernel = multiplier();
    kernel.call.begin(samples);
    let products = 0;
    return {
      update(words) {
        products += kernel.call.sumProducts(kernel.load(words), words.length, skipBits, bits, blockBits);
      },
      finish() {
        const correlation = products / (blockBits * (samples - 1));
        const seen =
          Math.abs(correlation) > 1
            ? "are far from half"
            : `have a correlation of ${correlation.toPrecision(2)} about their supposed mean`;
        return {
          statistics: [normalStatistic(correlation * Math.sqrt(samples - 1))],
          finding: `The numbers of ones in successive ${blockBits}-bit blocks, made from ${describeField(params)}, ${seen}.`,
        };
      },
      reset() {
        products = 0;
        kernel.call.begin(samples);
      },
    };
  },
});
