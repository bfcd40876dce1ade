import { costOf, defineTest, formatCount, type Outcome, type SourceTraits } from "@rngcrush/core";

/** Numbers kept at each step. The highest order, 30, leaves 34 differences of them. */
const KEPT = 64;
/** Differences count as vanishing if none is further from zero than this, an eighth of the range. */
const NEAR = 2 ** 29;

const stepsUpTo = (maxStep: number) => Math.floor(Math.log2(maxStep));

const precisionOf = ({ packed, levels, wordBits }: SourceTraits) =>
  packed ? Math.min(32, Math.floor(Math.log2(levels))) : wordBits;

export default defineTest({
  id: "decimated-differences",
  summary: "Finite differences of every 2^j-th output that vanish",
  about: {
    statistic: `None: an exact search. For each step 2^j up to \`maxStep\`, it takes ${KEPT} outputs that far apart, and their differences of each order t, modulo the range. Modulo 2^k, the multiplier of such a step is 1 plus a multiple of 2^(j+2), so differences of order about k/(j+2) are zero. Of truncated outputs they stay within 2^(t−1) units of zero.`,
    law: "Each difference of a sound source is uniform, whatever the earlier ones were. At least 34 must all lie within an eighth of the range of zero, which over all steps and orders has probability below 10^−14.",
    valid:
      "Outputs of b bits, at most 32, allow orders up to b − 2, and so moduli up to about 2^((b−2)(j+2)). A short source is searched at the steps that its length allows.",
    catches:
      "Linear and polynomial congruential generators whose modulus is a power of two, however few of their leading bits they give.",
    meaning:
      "Outputs a power of two apart are tied by a simple equation. Work that deals the stream out in blocks of such a length, to threads or to rows of a grid, will be correlated.",
    source: "Knuth, The Art of Computer Programming, vol. 2, 3.2.1.3 (potency)",
  },
  params: {
    maxStep: {
      type: "integer",
      minimum: 2,
      maximum: 2 ** 40,
      default: 16384,
      description: "The longest step, rounded down to a power of two",
    },
  },
  reads: "either",
  needs({ maxStep }, source) {
    if (precisionOf(source) < 5)
      return { skip: "it needs outputs of at least 5 bits: test the generator's raw output" };
    const reads = source.packed ? "values" : "words";
    const words = KEPT * 2 ** stepsUpTo(maxStep);
    return { reads, words, minWords: 2 * KEPT, memory: 2 ** 16, cost: costOf(words, 0.08, 0.002) };
  },
  start({ maxStep }, source) {
    // Both even and odd places are read, since the words may be halves of 64-bit outputs.
    const strands = Array.from({ length: 2 * stepsUpTo(maxStep) }, (_, i) => ({
      step: 2 ** (1 + (i >> 1)),
      next: 1 - (i % 2),
      numbers: [] as number[],
    }));
    let read = 0;
    return {
      update(block) {
        const scale = block instanceof Uint32Array ? 1 : 2 ** 32;
        for (const strand of strands) {
          for (; strand.next < read + block.length && strand.numbers.length < KEPT; strand.next += strand.step) {
            strand.numbers.push((block[strand.next - read] * scale) | 0);
          }
        }
        read += block.length;
      },
      finish(): Outcome {
        for (const { step, numbers } of strands.filter((strand) => strand.numbers.length === KEPT)) {
          const vanishing = lowestOrder(numbers, precisionOf(source));
          if (vanishing) return describe(step / (source.wordsPerDraw === 2 ? 2 : 1), vanishing);
        }
        return { statistics: [], facts: { step: null, order: null } };
      },
    };
  },
});

interface Vanishing {
  order: number;
  /** The largest difference, as a fraction of the range. */
  largest: number;
}

function lowestOrder(numbers: number[], precision: number): Vanishing | undefined {
  const differences = Int32Array.from(numbers);
  // Each order doubles the rounding, which must stay within `NEAR`.
  for (let order = 1; order <= precision - 2; order++) {
    let largest = 0;
    for (let i = 0; i < KEPT - order; i++) {
      differences[i] = differences[i + 1] - differences[i];
      largest = Math.max(largest, Math.abs(differences[i]));
    }
    if (largest <= NEAR) return { order, largest: largest / 2 ** 32 };
  }
  return undefined;
}

function describe(step: number, { order, largest }: Vanishing): Outcome {
  const taken = step === 1 ? "successive outputs" : `outputs ${formatCount(step)} apart`;
  const size = largest === 0 ? "zero" : `at most ${(1.05 * largest).toPrecision(2)} of the range`;
  const hint = order > 2 ? ", as in an LCG whose modulus is a power of two" : "";
  return {
    statistics: [],
    flawed: true,
    facts: { step, order },
    finding: `All ${KEPT - order} differences of order ${order} of ${taken} are ${size}${hint}.`,
    insight: order > 2 ? 3 : 1,
  };
}
