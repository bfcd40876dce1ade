import { advanceLinear, defineGenerator, modPow, wordState } from "@rngcrush/core";
import { expandSeed } from "@rngcrush/generator-splitmix64";

const MULTIPLIER = 69069;

function shift(y: number): number {
  y ^= y >>> 15;
  return y ^ (y << 17);
}

function fill(state: Uint32Array, words: Uint32Array): void {
  let x = state[0] | 0;
  let y = state[1] | 0;
  for (let i = 0; i < words.length; i++) words[i] = (x = Math.imul(MULTIPLIER, x)) ^ (y = shift(y));
  state[0] = x;
  state[1] = y;
}

export default defineGenerator({
  id: "super-duper",
  summary: "Marsaglia's Super-Duper: x ← 69069·x mod 2^32, xored with a shift register y",
  about: {
    period: "2^30·(2^21 − 1)·(2^11 − 1), about 2^62, from most seeds",
    state: "8 bytes",
    seeding:
      "x and y are the low and high halves of SplitMix64's first output from a seed below 2^64; x is made odd, and y not 0.",
    weaknesses: "The low bits of x have short periods, which leaves the low bits of the output linear over GF(2).",
    source: "Marsaglia, Ananthanarayanan and Paul, the McGill Super-Duper package (1973)",
  },
  output: { bits: 32 },
  defaultSeed: 1n,
  seedBits: 64,
  cost: 2,
  create(seed) {
    const state = expandSeed("super-duper", seed, 2);
    state[0] |= 1;
    state[1] ||= 1;
    return {
      fill: (words) => fill(state, words),
      skip(draws) {
        state[0] = Math.imul(state[0], Number(modPow(BigInt(MULTIPLIER), draws, 1n << 32n)));
        advanceLinear(state.subarray(1), () => (state[1] = shift(state[1])), draws);
      },
      ...wordState(state),
    };
  },
});
