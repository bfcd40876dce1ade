import { advanceLinear, defineGenerator, kernelFill, wordState } from "@rngcrush/core";
import { expandSeed } from "@rngcrush/generator-splitmix64";
import shifter from "./shift.wasm.ts";

const fill = kernelFill(shifter, 4);

export default defineGenerator({
  id: "xorshift128plus",
  summary: "The sum of the two halves of a 128-bit xorshift with shifts 23, 17, 26",
  about: {
    period: "2^128 − 1",
    state: "16 bytes",
    seeding: "The state is the first two outputs of SplitMix64 from a seed below 2^64, as the author advises.",
    weaknesses: "The lowest bit is linear over GF(2), and the bits just above it nearly so.",
    source: "Vigna, “Further Scramblings of Marsaglia's Xorshift Generators” (2017)",
  },
  output: { bits: 64 },
  defaultSeed: 0n,
  seedBits: 64,
  cost: 1.2,
  create(seed) {
    const state = expandSeed("xorshift128plus", seed, 4);
    return {
      fill: (words) => fill("generate", state, words),
      skip: (draws) => advanceLinear(state, () => fill("generate", state, new Uint32Array(2)), draws),
      ...wordState(state),
    };
  },
});
