import { defineGenerator, kernelFill, seedBelow, wordState } from "@rngcrush/core";
import mixer from "./mix.wasm.ts";

const INCREMENT = 0x6d2b79f5;
const fill = kernelFill(mixer, 1);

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
  cost: 0.5,
  create(seed) {
    const state = Uint32Array.of(Number(seedBelow("mulberry32", seed, 1n << 32n)));
    return {
      fill: (words) => fill("generate", state, words),
      skip(draws) {
        state[0] += Math.imul(Number(BigInt.asUintN(32, draws)), INCREMENT);
      },
      ...wordState(state),
    };
  },
});
