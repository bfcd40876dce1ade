import { defineGenerator, seedBelow, wordState } from "@rngcrush/core";

const signed16 = (x: number) => (x << 16) >> 16;

function fill(state: Uint32Array, words: Uint32Array): void {
  let multiplier = state[0] | 0;
  let x = state[1] | 0;
  for (let i = 0; i < words.length; i++) {
    multiplier = signed16(2 * multiplier + 1);
    x = signed16(Math.imul(multiplier, x) + 1);
    if (x <= 0) {
      x = signed16(x + 32768);
      multiplier = signed16(32767 - multiplier);
    }
    words[i] = x & 0x7fff;
  }
  state[0] = multiplier & 0xffff;
  state[1] = x & 0xffff;
}

export default defineGenerator({
  id: "singh",
  summary: "Singh's 16-bit congruential generator with a varying multiplier",
  about: {
    period: "41,416 from each of the paper's 55 seeds, after a tail that the paper counts as part of the period",
    state: "4 bytes",
    seeding: "The seed, below 2^15, is both x and the multiplier. The paper recommends 517 and 1027.",
    weaknesses: "The cycle is short, and different seeds run into the same one.",
    source: "Chatter Singh, “Generating Random Sampling Numbers”",
  },
  output: { bits: 15 },
  defaultSeed: 517n,
  seedBits: 15,
  cost: 4.5,
  create(seed) {
    const state = new Uint32Array(2).fill(Number(seedBelow("singh", seed, 1n << 15n)));
    return {
      fill: (words) => fill(state, words),
      ...wordState(state, (words) => words.every((x) => x <= 0xffff)),
    };
  },
});
