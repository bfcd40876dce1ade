import { defineGenerator, kernelFill, seedBelow, toWords, wordState } from "@rngcrush/core";
import mixer from "./mix.wasm.ts";

const discarded = new Uint32Array(12);
const fill = kernelFill(mixer, 4);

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
  cost: 0.8,
  create(seed) {
    const state = toWords(seedBelow("sfc32", seed, 1n << 64n) << 32n, 4);
    state[3] = 1;
    fill("generate", state, discarded);
    return { fill: (words) => fill("generate", state, words), ...wordState(state) };
  },
});
