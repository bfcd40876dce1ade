import {
  advanceAffine,
  defineGenerator,
  fromWords,
  kernelFill,
  seedBelow,
  toWords,
  wordState,
} from "@rngcrush/core";
import { expandSeed } from "@rngcrush/generator-splitmix64";
import permuter from "./permute.wasm.ts";

const a = 6364136223846793005n;
const m = 1n << 64n;
const fill = kernelFill(permuter, 4);

export default defineGenerator({
  id: "pcg32",
  summary: "PCG XSH RR 64/32: a 64-bit LCG with a permuted output",
  about: {
    period: "2^64",
    state: "16 bytes",
    seeding:
      "The author's `pcg32_srandom(state, sequence)`, which is meant for a random state. So a seed, below 2^64, is first mixed by SplitMix64. With `seeding=direct` it is not: `pcg32:seeding=direct` from seed 42 gives the author's demonstration.",
    weaknesses: "States that differ only in their high bits give related streams.",
    source: "O'Neill, “PCG: A Family of Simple Fast Space-Efficient Statistically Good Algorithms” (2014)",
  },
  params: {
    sequence: {
      type: "integer",
      minimum: 0n,
      maximum: m / 2n - 1n,
      default: 54n,
      description: "Chooses the increment, 2·sequence + 1",
    },
    seeding: {
      type: "string",
      enum: ["mixed", "direct"],
      default: "mixed",
      description: "Whether the seed goes through SplitMix64 first",
    },
  },
  output: { bits: 32 },
  defaultSeed: 42n,
  seedBits: 64,
  cost: 0.8,
  create(seed, { sequence, seeding }) {
    const initial = seeding === "direct" ? seedBelow("pcg32", seed, m) : fromWords(expandSeed("pcg32", seed, 2));
    const increment = 2n * sequence + 1n;
    const state = toWords((((initial + increment) * a + increment) % m) + increment * m, 4);
    return {
      fill: (words) => fill("generate", state, words),
      skip(draws) {
        const both = fromWords(state);
        state.set(toWords(advanceAffine(both % m, { a, c: both / m, m }, draws), 2));
      },
      ...wordState(state, (words) => words[2] % 2 === 1),
    };
  },
});
