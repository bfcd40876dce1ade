import { advanceLinear, defineGenerator, seedBelow, wordState } from "@rngcrush/core";

function fill(state: Uint32Array, words: Uint32Array): void {
  let x = state[0] | 0;
  for (let i = 0; i < words.length; i++) {
    x ^= x << 13;
    x ^= x >>> 17;
    words[i] = x ^= x << 5;
  }
  state[0] = x;
}

export default defineGenerator({
  id: "xorshift32",
  summary: "32-bit xorshift with shifts 13, 17, 5",
  about: {
    period: "2^32 − 1",
    state: "4 bytes",
    seeding: "The seed, below 2^32, is the state. From 0 it gives only zeros.",
    weaknesses:
      "Every bit is linear over GF(2), each output gives away the next, and no value repeats in a period.",
    source: "Marsaglia, “Xorshift RNGs”, Journal of Statistical Software 8 (2003)",
  },
  output: { bits: 32 },
  defaultSeed: 2463534242n,
  cost: 1.9,
  warn: (seed) => (seed === 0n ? "Seed 0 is absorbing: every output will be 0." : undefined),
  create(seed) {
    const state = Uint32Array.of(Number(seedBelow("xorshift32", seed, 1n << 32n)));
    return {
      fill: (words) => fill(state, words),
      skip: (draws) => advanceLinear(state, () => fill(state, new Uint32Array(1)), draws),
      ...wordState(state),
    };
  },
});
