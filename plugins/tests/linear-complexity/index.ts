import {
  chiSquare,
  combineStatistics,
  defineTest,
  formatCount,
  normalStatistic,
  param,
  RecurrenceFinder,
  type Outcome,
  type Statistic,
} from "@rngcrush/core";

/** The fewest bits that leave the jump sizes two classes. */
const MIN_LENGTH = 160;
/** Distances of the final complexity from its centre that get a class of their own. */
const DISTANCES = 16;

export default defineTest({
  id: "linear-complexity",
  summary: "Growth of the shortest linear recurrence that gives the bits",
  about: {
    statistic:
      "The linear complexity of a bit string is the degree of the shortest recurrence over GF(2) that gives it. It rises in jumps as the string grows to `length` bits. `jump-count` is the standardised number of jumps, and `jump-size` a chi-square on their sizes. With more than 20 replications, `complexity` is a chi-square on the final complexities.",
    law: "The number of jumps in n bits is nearly normal, with mean about n/4 and variance about n/8. Their sizes are independent, and k has probability 2^−k. The final complexity is ⌈n/2⌉ with probability 1/2, and k away from that with probability 1.5 · 4^−k.",
    valid: `The string must have at least ${MIN_LENGTH} bits. The time grows as the square of \`length\`.`,
    catches:
      "Generators that are linear over GF(2) with a degree below half of `length`: shift registers, xorshift, the Mersenne Twister, WELL.",
    meaning:
      "The bits are predictable by linear algebra. Work on binary matrices, codes or hashes will go wrong; most other simulations will not notice.",
    hypothesis: "The bits are independent and fair.",
    remarks:
      "`bit-recurrence` searches every bit of the output, and names the degree. As in TestU01, `length` is rounded down to a multiple of `bits`.",
    source:
      'Carter, Aspects of Local Linear Complexity (1989); Wang, "Linear complexity profiles and jump complexity" (1997); NIST SP 800-22, 2.10; TestU01\'s `scomp_LinearComp`',
  },
  params: {
    length: { type: "integer", minimum: MIN_LENGTH, maximum: 2 ** 24, description: "Bits in the string" },
    skipBits: param.skipBits,
    bits: param.bits,
  },
  check({ length, skipBits, bits }) {
    if (skipBits + bits > 32) return `skipBits + bits must be at most 32 (got ${skipBits + bits})`;
    if (length - (length % bits) >= MIN_LENGTH) return undefined;
    return `length must be at least ${bits * Math.ceil(MIN_LENGTH / bits)} when bits is ${bits}`;
  },
  needs: ({ length, skipBits, bits }) => ({
    words: Math.floor(length / bits),
    bits: skipBits + bits,
    memory: 2 * length,
    cost: bits * (10 + length / 800),
  }),
  start({ length, skipBits, bits }) {
    const finder = new RecurrenceFinder(length);
    let kept = 0;
    return {
      update(words) {
        const string = finder.bits;
        for (let i = 0; i < words.length; i++) {
          for (let k = skipBits; k < skipBits + bits; k++) string[kept++] = (words[i] << k) >>> 31;
        }
      },
      finish(): Outcome {
        const { complexity, jumps } = finder.profile(kept);
        const count = jumps.reduce((sum, each) => sum + each);
        const taken =
          bits === 1
            ? `Bit ${31 - skipBits} of the words`
            : `The string of bits ${31 - skipBits} to ${32 - skipBits - bits}`;
        const isLinear = kept - 2 * complexity >= 64;
        return {
          statistics: [jumpCount(count, kept), jumpSizes(jumps, count, kept)],
          facts: { complexity },
          finding: isLinear
            ? `${taken} follows a linear recurrence of degree ${formatCount(complexity)} over all ${formatCount(kept)} bits read.`
            : `${taken} has a linear complexity that does not grow as that of random bits does: ${formatCount(count)} jumps, where about ${formatCount(kept / 4)} are expected.`,
          insight: isLinear ? 3 : 1,
          carry: complexity,
        };
      },
      reset: () => void (kept = 0),
    };
  },
  combine(outcomes, { length, bits }) {
    const joined = [0, 1].map((i) => combineStatistics(outcomes.map(({ statistics }) => statistics[i])));
    const complexities = outcomes.map(({ carry }) => carry as number);
    return outcomes.length > 20 ? [...joined, finalComplexity(complexities, length - (length % bits))] : joined;
  },
});

/** Terms in 2^−n are left out of both moments: they vanish from 160 bits on. */
const meanJumps = (n: number) => n / 4 + (4 + (n % 2)) / 12;

function jumpCount(count: number, n: number): Statistic {
  const variance = n / 8 - (2 - (n % 2)) / (9 - (n % 2));
  return normalStatistic((count - meanJumps(n)) / Math.sqrt(variance), "jump-count");
}

function jumpSizes(jumps: Uint32Array, count: number, n: number): Statistic {
  const classes = Math.floor(Math.log2(meanJumps(n) / 10));
  // A string of zeros has no jumps, and so no sizes to judge.
  if (count === 0) return { name: "jump-size", value: 0, shape: "bound", logLeft: 0, logRight: 0 };
  const observed = Array.from(jumps.subarray(1, classes + 1));
  observed[classes - 1] = jumps.subarray(classes).reduce((sum, each) => sum + each);
  const expected = observed.map((_, i) => count / 2 ** Math.min(i + 1, classes - 1));
  const label = (i: number) => `${i + 1}${i === classes - 1 ? "+" : ""}`;
  return chiSquare(observed, expected, { name: "jump-size", minExpected: 0, label });
}

function finalComplexity(complexities: number[], n: number): Statistic {
  const observed = new Float64Array(DISTANCES + 1);
  for (const complexity of complexities) observed[Math.min(DISTANCES, Math.abs(complexity - Math.ceil(n / 2)))]++;
  const chance = (k: number) => (k === 0 ? 0.5 : (k === DISTANCES ? 2 : 1.5) / 4 ** k);
  const expected = observed.map((_, k) => complexities.length * chance(k));
  return chiSquare(observed, expected, { name: "complexity" });
}
