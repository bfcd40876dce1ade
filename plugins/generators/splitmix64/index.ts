import { defineGenerator, fromWords, kernelFill, seedBelow, toWords, wordState } from "@rngcrush/core";
import mixer from "./mix.wasm.ts";

const GAMMA = 0x9e3779b97f4a7c15n;
const fill = kernelFill(mixer, 2);
const counterOf = (id: string, seed: bigint) => toWords(seedBelow(id, seed, 1n << 64n), 2);

/** The first outputs of SplitMix64, as an even number of words: a well-mixed state for the generator `id`. */
export function expandSeed(id: string, seed: bigint, count: number): Uint32Array {
  const words = new Uint32Array(count);
  fill("generate", counterOf(id, seed), words);
  return words;
}

export default defineGenerator({
  id: "splitmix64",
  summary: "A 64-bit counter through a mixing function, as in Java's SplittableRandom",
  about: {
    period: "2^64",
    state: "8 bytes",
    seeding: "The seed, below 2^64, is the counter.",
    weaknesses:
      "No 64-bit value repeats in a period, and one output gives away the rest. Over millions of consecutive seeds, the low bits of the first outputs are related.",
    source: "Steele, Lea and Flood, “Fast Splittable Pseudorandom Number Generators”, OOPSLA 2014",
  },
  output: { bits: 64 },
  defaultSeed: 0n,
  seedBits: 64,
  cost: 1,
  create(seed) {
    const state = counterOf("splitmix64", seed);
    return {
      fill: (words) => fill("generate", state, words),
      skip: (draws) => state.set(toWords(fromWords(state) + draws * GAMMA, 2)),
      ...wordState(state),
    };
  },
});
