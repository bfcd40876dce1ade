import { defineGenerator, kernelFill, seedBelow, wordState } from "@rngcrush/core";
import { DEGREE, jump } from "./jump.ts";
import twister from "./twist.wasm.ts";

const fill = kernelFill(twister, DEGREE);

export default defineGenerator({
  id: "mt19937",
  summary: "The 32-bit Mersenne Twister",
  about: {
    period: "2^19937 − 1",
    state: "2,496 bytes",
    seeding: "The authors' `init_genrand`, from a seed below 2^32, as in C++'s `std::mt19937`.",
    weaknesses: "Every bit is linear over GF(2), and 624 outputs give away all the rest.",
    source: "Matsumoto and Nishimura, “Mersenne Twister”, ACM TOMACS 8 (1998)",
  },
  output: { bits: 32 },
  defaultSeed: 5489n,
  cost: 0.7,
  create(seed) {
    const state = new Uint32Array(DEGREE);
    let x = (state[0] = Number(seedBelow("mt19937", seed, 1n << 32n))) | 0;
    for (let i = 1; i < DEGREE; i++) state[i] = x = (Math.imul(1812433253, x ^ (x >>> 30)) + i) | 0;
    return {
      fill: (words) => fill("generate", state, words),
      skip: (draws) => jump(state, draws),
      ...wordState(state),
    };
  },
});
