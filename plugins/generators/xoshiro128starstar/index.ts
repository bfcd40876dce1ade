import { advanceLinear, defineGenerator, kernelFill, wordState } from "@rngcrush/core";
import { expandSeed } from "@rngcrush/generator-splitmix64";
import rotator from "./rotate.wasm.ts";

const fill = kernelFill(rotator, 4);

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
      fill: (words) => fill("generate", state, words),
      skip: (draws) => advanceLinear(state, () => fill("generate", state, new Uint32Array(1)), draws),
      ...wordState(state),
    };
  },
});
