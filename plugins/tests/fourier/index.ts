import {
  andersonDarling,
  checkField,
  defineTest,
  describeField,
  formatCount,
  normalTails,
  param,
  pValue,
  type Statistic,
} from "@rngcrush/core";
import { spectrumMemory, summedSpectrum, wordsPerString } from "./spectrum.ts";

/** A sum of N powers has skewness 2/√N, which adds about size / 120N to A². */
const leastSamples = (size: number, replications: number) =>
  Math.ceil((Math.max(256, size) * Math.sqrt(replications)) / 10);

/**
 * The sums' mean has half the variance that A² assumes, which makes no event more than √2 times as likely. Without
 * that allowance, the lean towards a small A² would add up to a failure over many replications or seeds.
 */
function allowForFixedPower(fit: Statistic): Statistic {
  return { ...fit, shape: "bound", p: pValue(fit), logLeft: Math.min(0, fit.logLeft + Math.LN2 / 2) };
}

export default defineTest({
  id: "fourier",
  summary: "The power of the bits at each frequency",
  about: {
    statistic:
      "Each of N = `samples` strings of n = 2^`log2Length` bits, taken as ±1, is Fourier transformed. For each frequency from 1 to n/4 the squared coefficients, divided by n, are summed over the strings. These n/4 sums are compared with their law by Anderson and Darling's A².",
    law: "Each sum is nearly normal, with mean N and variance N(1 − 2/n).",
    valid: "N must be at least n/10 and 26, and more with replications; N ≥ n is best.",
    catches: "Periodic patterns and correlation between bits, at any distance within a string.",
    meaning: "Noise made from these bits is not white.",
    hypothesis: "The bits are independent and fair.",
    remarks:
      "As in TestU01, the sums are treated as independent. They are not quite: a string's total power is fixed, which halves the variance of their mean. So A² tends to be smaller than its law says, and p leans towards 1. A large A² is rarer than reported; a small one is at most √2 times as common. The value and p are TestU01's; the verdict allows for that factor.",
    source: "Erdmann, Empirical tests of binary keystreams (1992); TestU01's `sspectral_Fourier3`",
  },
  params: {
    samples: param.samples,
    log2Length: { type: "integer", minimum: 4, maximum: 20, description: "log₂ of the bits in one string" },
    skipBits: param.skipBits,
    bits: param.bits,
  },
  check(params, replications) {
    const { samples, log2Length } = params;
    const least = leastSamples(2 ** log2Length, replications);
    if (samples >= least) return checkField(params);
    return `samples must be at least ${formatCount(least)} for log2Length ${log2Length}, so that the sums are nearly normal (got ${samples})`;
  },
  needs({ samples, log2Length, skipBits, bits }) {
    const stride = wordsPerString(2 ** log2Length, bits);
    return {
      words: samples * stride,
      stride,
      bits: skipBits + bits,
      memory: spectrumMemory(2 ** log2Length, bits),
      cost: 0.5 + (bits * log2Length) / 15,
    };
  },
  start(params) {
    const { samples, log2Length } = params;
    const size = 2 ** log2Length;
    const { update, take } = summedSpectrum(size, params);
    return {
      update,
      finish() {
        const sums = take().subarray(1, size / 4 + 1);
        const scores = sums.map((sum) => (sum / size - samples) / Math.sqrt(samples * (1 - 2 / size)));
        const fit = andersonDarling(scores.map((score) => Math.exp(normalTails(score).logLeft)));
        const worst = scores.reduce((at, score, i) => (Math.abs(score) > Math.abs(scores[at]) ? i : at), 0);
        const ratio = Math.max(0, sums[worst] / size / samples).toFixed(3);
        const seen =
          fit.logLeft < fit.logRight
            ? "follows its law more closely than chance allows"
            : `is not that of white noise: the power farthest off, at ${formatCount(worst + 1)} cycles in ${formatCount(size)} bits, is ${ratio} times its mean`;
        return {
          statistics: [allowForFixedPower(fit)],
          finding: `The spectrum of ${describeField(params)} ${seen}.`,
        };
      },
      reset() {},
    };
  },
});
