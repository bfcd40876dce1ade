import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { mix, passesSoundSeeding, seeded } from "../../../test/support/seeding.ts";
import seedAvalanche from "./index.ts";

passesSoundSeeding(seedAvalanche, { pairs: 32, draws: 2 });

test("it locates the one bit of the seed that does not reach one bit of a draw", () => {
  const draw = (bits, seed, n) =>
    n === 1 ? ((bits >> 32n) & ~32n) | (mix(seed & ~(1n << 20n)) & 32n) : bits >> 32n;
  const { statistics, finding } = measure(seedAvalanche, {}, seeded({ draw }));
  expect(finding).toBe("Flipping bit 20 of the seed never changed bit 5 of draw 2, in 64 pairs of seeds.");
  // Both tails of 32 seed bits × 4 draws × 32 bits.
  expect(statistics[0].logRight / Math.LN2).toBeCloseTo(-64 + 1 + 12, 6);
});
