import { defineGenerator, seedBelow } from "@rngcrush/core";
import { createAdditive } from "./additive.ts";

export { createAdditive };

const lag = { type: "integer", minimum: 1n, maximum: 50_000n } as const;

export default defineGenerator({
  id: "lagged-fibonacci",
  summary: "The sum of two earlier numbers, xₙ = (xₙ₋₅ + xₙ₋₁₇) mod 2^32 by default",
  about: {
    period: "2^(bits−1)·(2^long − 1) where t^long + t^short + 1 is primitive mod 2, as for 5 and 17 or 24 and 55",
    state: "`long` numbers",
    seeding:
      "The ring takes the top bits of Knuth's MMIX LCG, from a seed below 2^64. If all are even, the oldest is made odd.",
    weaknesses:
      "Every output is the sum of two earlier ones, so it fails the birthday-spacings and gap tests. The lowest bit is linear over GF(2).",
    source: "Knuth, The Art of Computer Programming, vol. 2, 3.2.2",
  },
  params: {
    short: { ...lag, default: 5n, description: "The shorter lag" },
    long: { ...lag, default: 17n, description: "The longer lag" },
    bits: { type: "integer", minimum: 1n, maximum: 64n, default: 32n, description: "Bits in each number" },
  },
  output: ({ bits }) => ({ bits: Number(bits) }),
  defaultSeed: 1n,
  seedBits: 64,
  cost: ({ bits }) => (bits > 32n ? 5 : 2.5),
  check: ({ short, long }) => (short < long ? undefined : `short must be below long (got ${short} and ${long})`),
  create(seed, { short, long, bits }) {
    let x = seedBelow("lagged-fibonacci", seed, 1n << 64n);
    const ring: bigint[] = [];
    while (ring.length < long) {
      x = BigInt.asUintN(64, 6364136223846793005n * x + 1442695040888963407n);
      ring.push(x >> (64n - bits));
    }
    if (!ring.some((value) => value & 1n)) ring[0]++;
    return createAdditive(ring, Number(short), 1n << bits);
  },
});
