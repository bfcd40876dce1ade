import { bitLength, defineGenerator } from "@rngcrush/core";
import { checkCongruence, costOf, createCongruential, MAX_MODULUS, warnOfSeed } from "@rngcrush/generator-lcg";

export default defineGenerator({
  id: "quadratic",
  summary: "Any quadratic congruential generator, x ← (d·x² + a·x + c) mod m",
  about: {
    period: "At most m; `rngcrush analyze` checks the conditions for that. The defaults, Coveyou's, reach it",
    state: "One number below m",
    seeding: "The seed, below m, is x₀. It is not an output.",
    weaknesses: "Where m is a power of two, bit k has a period of at most 2^(k+1). It cannot jump ahead.",
    source: "Knuth, The Art of Computer Programming, vol. 2, 3.2.2",
  },
  params: {
    d: { type: "integer", minimum: 0n, default: 4n, description: "The coefficient of x², below m" },
    a: { type: "integer", minimum: 0n, default: 5n, description: "The coefficient of x, below m" },
    c: { type: "integer", minimum: 0n, default: 1n, description: "The increment, below m" },
    m: {
      type: "integer",
      minimum: 2n,
      maximum: MAX_MODULUS,
      default: 1n << 32n,
      description: "The modulus, up to 2^128",
    },
  },
  output: ({ m }) => ({ range: [0n, m - 1n] }),
  defaultSeed: 1n,
  seedBits: ({ m }) => bitLength(m - 1n),
  cost: costOf,
  check: checkCongruence,
  warn: warnOfSeed,
  congruence: ({ d, a, c, m }) => ({ d, a, c, m }),
  create: (seed, params) => createCongruential("quadratic", params, seed),
});
