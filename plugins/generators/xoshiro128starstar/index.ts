import { advanceLinear, defineGenerator, wordState } from "@rngcrush/core";
import { expandSeed } from "@rngcrush/generator-splitmix64";

function fill(state: Uint32Array, words: Uint32Array): void {
  let s0 = state[0] | 0;
  let s1 = state[1] | 0;
  let s2 = state[2] | 0;
  let s3 = state[3] | 0;
  for (let i = 0; i < words.length; i++) {
    const scaled = Math.imul(s1, 5);
    words[i] = Math.imul((scaled << 7) | (scaled >>> 25), 9);
    const shifted = s1 << 9;
    s2 ^= s0;
    s3 ^= s1;
    s1 ^= s2;
    s0 ^= s3;
    s2 ^= shifted;
    s3 = (s3 << 11) | (s3 >>> 21);
  }
  state[0] = s0;
  state[1] = s1;
  state[2] = s2;
  state[3] = s3;
}

export default defineGenerator({
  id: "xoshiro128starstar",
  summary: "xoshiro128** 1.1: a 128-bit linear engine, scrambled by multiplying and rotating",
  about: {
    period: "2^128 − 1",
    state: "16 bytes",
    seeding: "The state is the first two outputs of SplitMix64 from a seed below 2^64, as the authors advise.",
    weaknesses: "The scrambler can be undone, so four outputs give away the rest.",
    source: "Blackman and Vigna, “Scrambled Linear Pseudorandom Number Generators”, ACM TOMS 47 (2021)",
  },
  output: { bits: 32 },
  defaultSeed: 0n,
  seedBits: 64,
  cost: 1.3,
  create(seed) {
    const state = expandSeed("xoshiro128starstar", seed, 4);
    return {
      fill: (words) => fill(state, words),
      skip: (draws) => advanceLinear(state, () => fill(state, new Uint32Array(1)), draws),
      ...wordState(state),
    };
  },
});
