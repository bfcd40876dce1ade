import {
  checkField,
  chiSquare,
  defineTest,
  describeCounts,
  describeField,
  formatCount,
  param,
  Tally,
} from "@rngcrush/core";
import createKernel from "./euclid.wasm.ts";

const COPRIME = 6 / Math.PI ** 2;

/** Each divisor that expects 10 pairs has a class, and one more takes the rest. */
const classCount = (samples: number) => 1 + Math.floor(Math.sqrt((COPRIME * samples) / 10));

function expectedCounts(samples: number): Float64Array {
  const expected = new Float64Array(classCount(samples));
  let rest = samples;
  for (let i = 0; i < expected.length - 1; i++) rest -= expected[i] = (samples * COPRIME) / (i + 1) ** 2;
  expected[expected.length - 1] = rest;
  return expected;
}

export default defineTest({
  id: "gcd",
  summary: "The greatest common divisor of each pair",
  about: {
    statistic:
      "The greatest common divisors of `samples` pairs of successive whole numbers of `bits` bits, by chi-square. A pair that holds a 0 is passed over.",
    law: "The divisor is j with probability 6/(πj)², in the limit of large numbers.",
    valid: "That limit holds for 30 to 2^(1.5 `bits` − 1) pairs, and for fewer with replications.",
    catches: "Patterns in the residues of neighbours, above all in the low bits of congruential generators.",
    meaning:
      "Whole numbers from this source have arithmetic relations, which shows when they are reduced by a modulus.",
    hypothesis: "The numbers are independent and uniform.",
    remarks:
      "Like TestU01, it does not test the number of steps of Euclid's algorithm, whose law is not known exactly. If zeros spoil over half of the pairs it stops, and counts those still missing in the last class.",
    source: "Marsaglia and Tsang, Some difficult-to-pass tests of randomness (2002); TestU01's `smarsa_GCD`",
  },
  params: {
    samples: { ...param.samples, minimum: 30 },
    skipBits: param.skipBits,
    bits: { ...param.bits, minimum: 4 },
  },
  check(params, replications) {
    const { samples, bits } = params;
    // The limit's error grows, against the statistic's deviation, as samples^1.25 · √replications.
    const most = Math.floor(2 ** (1.5 * bits - 1) / replications ** 0.4);
    if (samples <= most) return checkField(params);
    return `numbers of ${bits} bits follow the law for at most ${formatCount(most)} samples (got ${samples}): take more bits`;
  },
  needs: ({ samples, skipBits, bits }) => ({
    words: 2 * Math.round(samples / (1 - 2 ** -bits) ** 2),
    maxWords: 4 * samples + 200,
    stride: 2,
    bits: skipBits + bits,
    memory: 40 * classCount(samples),
    cost: 0.6 + bits / 15,
  }),
  start(params) {
    const { samples, skipBits, bits } = params;
    const expected = expectedCounts(samples);
    const last = expected.length;
    const kernel = createKernel();
    const divisors = new Tally(kernel, last + 1);
    const label = (first: number, end: number) =>
      end + 1 === last ? `${first + 1}+` : first < end ? `${first + 1}–${end + 1}` : `${first + 1}`;
    let missing = samples;
    return {
      update(words) {
        const at = kernel.load(words);
        let used = 0;
        while (used < words.length && missing > 0) {
          const pairs = Math.min(missing, (words.length - used) / 2);
          missing -= kernel.call.countDivisors(at + 4 * used, pairs, skipBits, bits, divisors.address, last);
          used += 2 * pairs;
        }
        return used;
      },
      done: () => missing === 0,
      finish() {
        const observed = divisors.read().subarray(1);
        observed[last - 1] += missing;
        const statistic = chiSquare(observed, expected, { label, minExpected: 0 });
        const name = (i: number) => `those with greatest common divisor ${label(i, i)}`;
        const seen = missing > 0 ? "over half held a 0" : describeCounts(statistic, observed, expected, name);
        return {
          statistics: [statistic],
          finding: `Among pairs of numbers made from ${describeField(params)}, ${seen}.`,
        };
      },
      reset() {
        divisors.clear();
        missing = samples;
      },
    };
  },
});
