import { createHash } from "node:crypto";
import { defineGenerator, type GeneratorPlugin } from "@rngcrush/core";

/** Well-mixed words from a seed, so that no flaw of a fixture comes from its seeding. */
export function seedWords(seed: bigint, count: number): Int32Array {
  const digest = createHash("shake256", { outputLength: 4 * count })
    .update(String(seed))
    .digest();
  return Int32Array.from({ length: count }, (_, i) => digest.readInt32LE(4 * i));
}

/** A seeded generator of 32-bit words. `start` gets `stateWords` random words, which it may keep as its state. */
export function wordGenerator(
  id: string,
  summary: string,
  stateWords: number,
  start: (state: Int32Array) => (words: Uint32Array) => void,
): GeneratorPlugin {
  return defineGenerator({
    id,
    summary,
    output: { bits: 32 },
    defaultSeed: 1n,
    create: (seed) => ({ fill: start(seedWords(seed, stateWords)) }),
  });
}

export const rotate = (word: number, left: number) => (word << left) | (word >>> (32 - left));

/** The high word of the product of two unsigned words. */
export function multiplyHigh(a: number, b: number): number {
  return Math.round(((a >>> 0) * (b >>> 0) - (Math.imul(a, b) >>> 0)) / 2 ** 32);
}

const LIMB = 2 ** 24;
const LIMBS = 6;

/** x ← a·x + c mod 2^bits (32 to 144), giving the top 32 bits. Sums of products of 24-bit limbs are exact in doubles. */
export function truncatedLcg(id: string, a: bigint, c: bigint, bits: number): GeneratorPlugin {
  const limbs = (n: bigint) =>
    Float64Array.from({ length: LIMBS }, (_, i) => Number(BigInt.asUintN(24, n >> BigInt(24 * i))));
  // The state is kept left-aligned, so that its top bits lie in the same limbs at every width.
  const spare = BigInt(24 * LIMBS - bits);
  const [multiplier, increment] = [limbs(a), limbs(c << spare)];
  return wordGenerator(id, `The top 32 bits of a ${bits}-bit LCG`, 5, (seeds) => {
    const state = limbs(seeds.reduce((x, word) => (x << 32n) | BigInt(word >>> 0), 0n) << spare);
    return (words) => {
      const [a0, a1, a2, a3, a4, a5] = multiplier;
      const [c0, c1, c2, c3, c4, c5] = increment;
      let [x0, x1, x2, x3, x4, x5] = state;
      for (let i = 0; i < words.length; i++) {
        const s0 = c0 + a0 * x0;
        const s1 = c1 + a0 * x1 + a1 * x0 + Math.floor(s0 / LIMB);
        const s2 = c2 + a0 * x2 + a1 * x1 + a2 * x0 + Math.floor(s1 / LIMB);
        const s3 = c3 + a0 * x3 + a1 * x2 + a2 * x1 + a3 * x0 + Math.floor(s2 / LIMB);
        const s4 = c4 + a0 * x4 + a1 * x3 + a2 * x2 + a3 * x1 + a4 * x0 + Math.floor(s3 / LIMB);
        const s5 = c5 + a0 * x5 + a1 * x4 + a2 * x3 + a3 * x2 + a4 * x1 + a5 * x0 + Math.floor(s4 / LIMB);
        x0 = s0 & (LIMB - 1);
        x1 = s1 & (LIMB - 1);
        x2 = s2 & (LIMB - 1);
        x3 = s3 & (LIMB - 1);
        x4 = s4 & (LIMB - 1);
        x5 = s5 & (LIMB - 1);
        words[i] = (x5 << 8) | (x4 >>> 16);
      }
      state.set([x0, x1, x2, x3, x4, x5]);
    };
  });
}

/** x[n] = combine(x[n − long], x[n − short]). `combiner` is called once for each stream, so it may hold a carry. */
export function lagged(
  id: string,
  summary: string,
  [long, short]: [number, number],
  combiner: () => (far: number, near: number) => number,
): GeneratorPlugin {
  return wordGenerator(id, summary, long, (ring) => {
    const combine = combiner();
    ring[0] |= 1;
    let [far, near] = [0, long - short];
    return (words) => {
      for (let i = 0; i < words.length; i++) {
        words[i] = ring[far] = combine(ring[far], ring[near]);
        if (++far === long) far = 0;
        if (++near === long) near = 0;
      }
    };
  });
}

/** x ← a·(x mod 2^32) + (x >> 32), giving the low word. */
export function multiplyWithCarry(id: string, a: number): GeneratorPlugin {
  return wordGenerator(id, `Multiply with carry, a = ${a}`, 2, (state) => {
    state[1] = 1 + ((state[1] >>> 0) % (a - 2));
    return (words) => {
      for (let i = 0; i < words.length; i++) {
        const low = (Math.imul(a, state[0]) >>> 0) + (state[1] >>> 0);
        state[1] = multiplyHigh(a, state[0]) + Math.floor(low / 2 ** 32);
        words[i] = state[0] = low;
      }
    };
  });
}

/** A 32-bit counter that steps by `step`, through `mix`. */
export function mixedCounter(id: string, summary: string, step: number, mix: (z: number) => number) {
  return wordGenerator(id, summary, 1, (state) => (words) => {
    let counter = state[0];
    for (let i = 0; i < words.length; i++) words[i] = mix((counter = (counter + step) | 0));
    state[0] = counter;
  });
}
