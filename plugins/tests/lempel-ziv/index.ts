import { checkField, defineTest, describeField, formatCount, normalStatistic, param } from "@rngcrush/core";
import { counterMemory, phraseCounter } from "./counter.ts";
import { MIN_LOG2_LENGTH, phraseLaw } from "./law.ts";

const MAX_REPLICATIONS = 20;

export default defineTest({
  id: "lempel-ziv",
  summary: "How well the bits compress",
  about: {
    statistic:
      "A string of 2^`log2Length` bits is cut into phrases, each the shortest that has not been one before. The phrases are counted. An unfinished last one counts if it begins a longer phrase.",
    law: "Nearly normal, with the mean and deviation that TestU01's authors estimated by simulation.",
    valid: "The string must have 2^16 bits or more. The estimates are too rough for more than 20 replications.",
    catches: "Bias, repeated stretches, and dependence among some twenty neighbouring bits.",
    meaning: "The bits repeat themselves more, or less, than random ones: a compressor can tell them apart.",
    hypothesis: "The bits are independent and fair.",
    remarks:
      "TestU01 also takes strings of 2^3 to 2^15 bits. There the count has few likely values and is skewed, so the normal law makes a low count look far rarer than it is. From 2^16 on, its means are within a tenth of a deviation, and its deviations within 5%, of what the theory of digital search trees gives.",
    source:
      "Ziv and Lempel, Compression of individual sequences via variable-rate coding (1978); TestU01's `scomp_LempelZiv`",
  },
  params: {
    log2Length: {
      type: "integer",
      minimum: MIN_LOG2_LENGTH,
      maximum: 28,
      description: "log₂ of the bits in one string",
    },
    skipBits: param.skipBits,
    bits: param.bits,
  },
  check(params, replications) {
    if (replications <= MAX_REPLICATIONS) return checkField(params);
    return `the mean is known well enough for at most ${MAX_REPLICATIONS} replications (got ${replications}): raise log2Length instead`;
  },
  needs: ({ log2Length, skipBits, bits }) => ({
    words: Math.ceil(2 ** log2Length / bits),
    bits: skipBits + bits,
    memory: counterMemory(log2Length),
    cost: 1 + bits,
  }),
  start(params) {
    const { mean, deviation } = phraseLaw(params.log2Length);
    const { update, count, reset } = phraseCounter(params.log2Length, params);
    return {
      update,
      finish() {
        const phrases = count();
        return {
          statistics: [normalStatistic((phrases - mean) / deviation)],
          finding: `A string of 2^${params.log2Length} bits, made from ${describeField(params)}, compresses too ${phrases < mean ? "well" : "badly"}: to ${formatCount(phrases)} phrases, against about ${formatCount(mean)} expected.`,
        };
      },
      reset,
    };
  },
});
