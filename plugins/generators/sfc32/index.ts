import { defineGenerator, seedBelow, toWords, wordState } from "@rngcrush/core";

const discarded = new Uint32Array(12);

function fill(state: Uint32Array, words: Uint32Array): void {
  let a = state[0] | 0;
  let b = state[1] | 0;
  let c = state[2] | 0;
  let counter = state[3] | 0;
  for (let i = 0; i < words.length; i++) {
    const sum = (a + b + counter) | 0;
    counter = (counter + 1) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + sum) | 0;
    words[i] = sum;
  }
  state[0] = a;
  state[1] = b;
  state[2] = c;
  state[3] = counter;
}

export default defineGenerator({
  id: "sfc32",
  summary: "Small Fast Chaotic: three mixed words and a counter",
  about: {
    period: "At least 2^32, and about 2^127 on average",
    state: "16 bytes",
    seeding: "The author's: a seed below 2^64 fills two of the words, and 12 outputs are discarded.",
    weaknesses: "No statistical one is known. It cannot jump ahead, and it is not cryptographic.",
    source: "Doty-Humphrey, PractRand",
  },
  output: { bits: 32 },
  defaultSeed: 0n,
  seedBits: 64,
  cost: 1.1,
  create(seed) {
    const state = toWords(seedBelow("sfc32", seed, 1n << 64n) << 32n, 4);
    state[3] = 1;
    fill(state, discarded);
    return { fill: (words) => fill(state, words), ...wordState(state) };
  },
});
