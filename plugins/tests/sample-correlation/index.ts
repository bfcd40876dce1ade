import {
  checkBitsLeft,
  defineTest,
  droppedBits,
  MAX_BLOCK,
  normalStatistic,
  param,
  pValue,
  type Statistic,
} from "@rngcrush/core";
import createKernel from "./products.wasm.ts";

const MIN_PAIRS = 1000;
const UNIT = 2 ** 48;

/** With b bits a product is 2^−(b+1) too small on average. That must not move the statistic by a twentieth. */
const bitsNeeded = (pairs: number) => Math.ceil(Math.log2(10 * Math.sqrt(12 * pairs)));

/** A product has variance 7/144, and two that share a number have covariance 3/144. The value is scaled by 12/144. */
function judge(value: number, samples: number, lag: number): Statistic {
  const pairs = samples - lag;
  const deviation = Math.sqrt((7 * pairs + 6 * Math.max(0, pairs - lag)) / (12 * pairs));
  const standard = normalStatistic(value / deviation);
  const critical = (alpha: number) => {
    const high = deviation * (standard.critical?.(alpha).high ?? Infinity);
    return { low: -high, high };
  };
  return { ...standard, value, critical, p: pValue(normalStatistic(value)) };
}

export default defineTest({
  id: "sample-correlation",
  summary: "Products of numbers a fixed distance apart",
  about: {
    statistic:
      "Among `samples` numbers, the m products of two that are `lag` apart. The sum of their excesses over 1/4 is multiplied by √(12/m).",
    law: "Normal with mean 0. Its variance is (7m + 6s)/12m, where s pairs of products share a number: nearly 13/12 for a short lag.",
    valid: "There must be 1,000 products, and the bits that are kept must leave their mean at 1/4.",
    catches: "Linear correlation at the one lag, and a mean other than 1/2.",
    meaning: "Averages over successive numbers will be biased, or their error bars wrong.",
    hypothesis: "The numbers are independent and uniform.",
    remarks:
      "TestU01 takes the variance to be 1, which makes its p-values a little too extreme. The value and p here are the same as its own, for comparison; the verdict rests on the true variance.",
    source: "TestU01's `svaria_SampleCorr`",
  },
  params: {
    samples: param.samples,
    skipBits: param.skipBits,
    lag: { ...param.groupSize, default: 1, description: "How far apart the two numbers of a product are" },
  },
  check({ samples, skipBits, lag }, replications) {
    if (samples < lag + MIN_PAIRS)
      return `samples must be at least lag + ${MIN_PAIRS} (got ${samples}, lag ${lag})`;
    return checkBitsLeft(skipBits + bitsNeeded(replications * samples), skipBits);
  },
  needs: ({ samples, skipBits, lag }) => ({
    words: samples,
    bits: skipBits + bitsNeeded(samples),
    memory: 8 * lag + 4 * MAX_BLOCK,
    cost: 0.25,
  }),
  start({ samples, skipBits, lag }) {
    const kernel = createKernel();
    // With room for twice the lag, moving the last `lag` words back costs at most one copy for each word read.
    const room = 2 * lag + MAX_BLOCK;
    const recent = kernel.view(Uint32Array, kernel.allocate(4 * room), room);
    let held = 0;
    let sum = 0n;
    return {
      update(words) {
        if (held + words.length > room) {
          recent.copyWithin(0, held - lag, held);
          held = lag;
        }
        recent.set(words, held);
        const first = Math.max(held, lag);
        held += words.length;
        if (held > first)
          sum += kernel.call.sumOfProducts(recent.byteOffset + 4 * first, held - first, lag, skipBits);
      },
      finish() {
        const pairs = samples - lag;
        const excess = Number(sum - BigInt(pairs) * BigInt(UNIT / 4)) / UNIT;
        const mean = (0.25 + excess / pairs).toFixed(Math.ceil(Math.log10(pairs) / 2) + 1);
        return {
          statistics: [judge(excess * Math.sqrt(12 / pairs), samples, lag)],
          finding: `The products of numbers${droppedBits(skipBits)} at lag ${lag} average ${mean}, not 0.25.`,
        };
      },
      reset() {
        held = 0;
        sum = 0n;
      },
    };
  },
  combine(outcomes, { samples, lag }) {
    const total = outcomes.reduce((sum, { statistics }) => sum + statistics[0].value, 0);
    return [judge(total / Math.sqrt(outcomes.length), samples, lag)];
  },
});
