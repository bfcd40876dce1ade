import { bitLength, defineGenerator, formatInteger, gcd, seedBelow } from "@rngcrush/core";
import { createAdditive } from "@rngcrush/generator-lagged-fibonacci";

export default defineGenerator({
  id: "fibonacci",
  summary: "The Fibonacci recurrence, xₙ = (xₙ₋₁ + xₙ₋₂) mod m",
  about: {
    period: "At most 6m; 3m/2 for a power of two, unless both starting values are even",
    state: "Two numbers below m",
    seeding: "The seed, below m, is x₀, and `previous` is x₋₁. Neither is an output.",
    weaknesses: "No output lies strictly between the two before it, where a third of them should.",
    source: "Knuth, The Art of Computer Programming, vol. 2, 3.2.2",
  },
  params: {
    m: {
      type: "integer",
      minimum: 2n,
      maximum: 1n << 64n,
      default: 1n << 32n,
      description: "The modulus, up to 2^64",
    },
    previous: { type: "integer", minimum: 0n, default: 1n, description: "The value before the seed, below m" },
  },
  output: ({ m }) => ({ range: [0n, m - 1n] }),
  defaultSeed: 1n,
  seedBits: ({ m }) => bitLength(m - 1n),
  cost: 2,
  check: ({ m, previous }) =>
    previous < m ? undefined : `previous must be below m = ${formatInteger(m)} (got ${previous})`,
  warn(seed, { m, previous }) {
    const shared = gcd(gcd(seed, previous), m);
    if (shared === m) return "Seed 0 after 0 is absorbing: every output will be 0.";
    return shared > 1n
      ? `Both starting values and m are multiples of ${shared}, so every output will be.`
      : undefined;
  },
  create: (seed, { m, previous }) => createAdditive([previous, seedBelow("fibonacci", seed, m)], 1, m),
});
