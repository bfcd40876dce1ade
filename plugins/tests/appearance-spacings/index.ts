import { checkField, defineTest, describeField, formatCount, normalStatistic, param } from "@rngcrush/core";
import { averageLaw, warmupBias } from "./law.ts";
import { spacingSum, sumMemory } from "./sum.ts";

/** The tabulated means have nine digits, which more spacings than this could tell from the truth. */
const MAX_SPACINGS = 1e12;
/** The most logarithms that go into one running sum. */
const PART_SPACINGS = 2 ** 30;

interface Sizes {
  warmupBlocks: number;
  samples: number;
  bits: number;
  blockBits: number;
}

/** A group is the fewest words that make whole blocks. The warm-up and the test each take whole groups. */
function layout({ warmupBlocks, samples, bits, blockBits }: Sizes) {
  const stride = Math.ceil(blockBits / bits);
  const blocksPerGroup = Math.ceil(bits / blockBits);
  const [warmup, tested] = [warmupBlocks, samples].map((blocks) => Math.floor(blocks / blocksPerGroup));
  return {
    stride,
    warmupWords: warmup * stride,
    partWords: Math.floor(PART_SPACINGS / blocksPerGroup) * stride,
    words: (warmup + tested) * stride,
    spacings: tested * blocksPerGroup,
  };
}

export default defineTest({
  id: "appearance-spacings",
  summary: "Distance back to the last block with the same bits",
  about: {
    statistic:
      "The bits are cut into blocks of L = `blockBits`. After `warmupBlocks`, each of K = `samples` blocks is given its distance from the last equal block, and log₂ of these spacings is averaged: an estimate of the entropy. A word with room for several blocks gives its lowest first; a longer block starts at a new word.",
    law: "Normal. A spacing is geometric with mean 2^L, and the average has (d + e·2^L/K) times the variance that independent spacings would give it, with Coron and Naccache's d and e.",
    valid:
      "`bits` must be a multiple of a shorter block. K must be at least 10·2^L and 2,000, and the warm-up long enough to meet nearly every value: 10·2^L blocks will do.",
    catches: "Any redundancy within a block: bias, or dependence on the last few bits. Short periods.",
    meaning: "The bits do not carry the entropy that they should.",
    hypothesis: "The blocks are independent and all their values equally likely.",
    remarks:
      "As in TestU01, the variance for blocks of 1 or 2 bits is not corrected, so there the test errs towards passing. Two cases differ from it. Above 16 bits it uses the mean's limit, which at 17 bits is a whole standard deviation off for K = 4·10^8; here the mean is computed. And where K blocks do not fill whole words it reads fewer but still divides by K; here the average is over those read. Natural logarithms are added one after another, as it adds them, so that the rounding is the same too: in Crush that moves the statistic by up to 3·10^−5. A new partial sum starts every 2^30 spacings, lest the rounding grow with K. Spacings are taken modulo 2^32.",
    source:
      "Maurer, A universal statistical test for random bit generators (1992); Coron and Naccache, An accurate evaluation of Maurer's universal test (1998); TestU01's `svaria_AppearanceSpacings`",
  },
  params: {
    warmupBlocks: { ...param.samples, description: "Blocks that are read before spacings count" },
    samples: param.samples,
    skipBits: param.skipBits,
    bits: param.bits,
    blockBits: { ...param.blockBits, maximum: 26 },
  },
  check(params, replications) {
    const { warmupBlocks, samples, bits, blockBits } = params;
    if (bits > blockBits && bits % blockBits) {
      return `bits must be a multiple of blockBits, or below it (got ${bits} and ${blockBits})`;
    }
    const ample = 10 * 2 ** blockBits;
    const least = Math.max(2000, ample);
    if (samples < least)
      return `samples must be at least ${formatCount(least)} for blockBits ${blockBits} (got ${samples})`;
    if (samples * replications > MAX_SPACINGS) return "samples × replications must be at most 10^12";
    const tolerance = (0.05 * averageLaw(blockBits, samples).deviation) / Math.sqrt(replications);
    if (warmupBias(blockBits, warmupBlocks, samples) > tolerance) {
      const enough = warmupBlocks < ample ? ample : 2 * warmupBlocks;
      return `warmupBlocks is too small to meet nearly every block of ${blockBits} bits: use ${formatCount(enough)} (got ${warmupBlocks})`;
    }
    return checkField(params);
  },
  needs(params) {
    const { skipBits, bits, blockBits } = params;
    const { words, stride } = layout(params);
    const perBlock = blockBits > 18 ? 20 : blockBits > 16 ? 6 : 2;
    return {
      words,
      stride,
      bits: skipBits + bits,
      memory: sumMemory(blockBits),
      cost: 0.1 + (perBlock * Math.ceil(bits / blockBits)) / stride,
    };
  },
  start(params) {
    const { blockBits } = params;
    const { warmupWords, partWords, spacings } = layout(params);
    const { update, total, reset } = spacingSum(params, warmupWords, partWords);
    return {
      update,
      finish() {
        const { mean, deviation } = averageLaw(blockBits, spacings);
        const average = total() / (Math.LN2 * spacings);
        const [seen, wanted] = [average, mean].map((x) => x.toFixed(Math.ceil(-Math.log10(deviation))));
        return {
          statistics: [normalStatistic((average - mean) / deviation)],
          finding: `Blocks of ${blockBits} bits, made from ${describeField(params)}, come back too ${average < mean ? "soon" : "late"}: log₂ of their spacings averages ${seen}, not ${wanted}.`,
        };
      },
      reset,
    };
  },
});
