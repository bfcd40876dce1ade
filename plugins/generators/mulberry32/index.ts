import { defineGenerator, seedBelow, wordState } from "@rngcrush/core";

const INCREMENT = 0x6d2b79f5;

function fill(state: Uint32Array, words: Uint32Array): void {
  let counter = state[0] | 0;
  for (let i = 0; i < words.length; i++) {
    counter = (counter + INCREMENT) | 0;
    let z = Math.imul(counter ^ (counter >>> 15), counter | 1);
    z ^= (z + Math.imul(z ^ (z >>> 7), z | 61)) | 0;
    words[i] = z ^ (z >>> 14);
  }
  state[0] = counter;
}

export default defineGenerator({
  id: "mulberry32",
  summary: "A 32-bit counter through a mixing function",
  about: {
    period: "2^32",
    state: "4 bytes",
    seeding: "The seed, below 2^32, is the counter.",
    weaknesses: "The period is short, and the mixing is not one-to-one, so many 32-bit values never occur.",
    source: "Tommy Ettinger, mulberry32.c (2017)",
  },
  output: { bits: 32 },
  defaultSeed: 1n,
  cost: 1.3,
  create(seed) {
    const state = Uint32Array.of(Number(seedBelow("mulberry32", seed, 1n << 32n)));
    return {
      fill: (words) => fill(state, words),
      skip(draws) {
        state[0] += Math.imul(Number(BigInt.asUintN(32, draws)), INCREMENT);
      },
      ...wordState(state),
    };
  },
});
