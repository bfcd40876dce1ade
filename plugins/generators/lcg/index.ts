import { bitLength, defineGenerator } from "@rngcrush/core";
import { checkCongruence, costOf, createCongruential, MAX_MODULUS, warnOfSeed } from "./congruential.ts";

export * from "./congruential.ts";

export default defineGenerator({
  id: "lcg",
  summary: "Any linear congruential generator, x ← (a·x + c) mod m",
  about: {
    period: "At most m; `rngcrush analyze` gives it exactly",
    state: "One number below m",
    seeding: "The seed, below m, is x₀. It is not an output. With c = 0 it should be prime to m.",
    weaknesses:
      "Successive outputs lie on parallel planes. Where m is a power of two, bit k has a period of at most 2^(k+1).",
    source: "Lehmer (1951); Knuth, The Art of Computer Programming, vol. 2, 3.2.1",
  },
  params: {
    a: { type: "integer", minimum: 0n, description: "The multiplier, below m" },
    c: { type: "integer", minimum: 0n, default: 0n, description: "The increment, below m" },
    m: { type: "integer", minimum: 2n, maximum: MAX_MODULUS, description: "The modulus, up to 2^128" },
  },
  output: ({ m }) => ({ range: [0n, m - 1n] }),
  defaultSeed: 1n,
  seedBits: ({ m }) => bitLength(m - 1n),
  cost: costOf,
  check: checkCongruence,
  warn: warnOfSeed,
  congruence: ({ a, c, m }) => ({ a, c, m }),
  create: (seed, params) => createCongruential("lcg", params, seed),
});
