import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { drawing } from "../../../test/support/laws.ts";
import { mix, passesSoundSeeding, seeded } from "../../../test/support/seeding.ts";
import seedOverlap from "./index.ts";

const small = { seeds: 128, maxShift: 1024, scattered: 256 };
const skipping = (step, output, show) =>
  drawing(output, (seed) => {
    let counter = seed * step;
    return () => show(mix(mix(counter++)));
  });

passesSoundSeeding(seedOverlap, small);

test.each([
  [1n, { bits: 32 }, (bits) => bits >> 32n, "draw"],
  [1000n, { range: [1, 6] }, (bits) => 1n + (bits % 6n), "1,000 draws"],
])("seeds that skip %s draws of one stream fail", (step, output, show, skipped) => {
  const { flawed, finding } = measure(seedOverlap, small, skipping(step, output, show));
  expect(flawed).toBe(true);
  expect(finding).toContain(`The stream of seed 2 is that of seed 1 without its first ${skipped};`);
});

test("seeds taken modulo a number above the row's length fail as twins", () => {
  const { statistics, finding } = measure(seedOverlap, {}, seeded({ key: (seed) => seed % 233280n }));
  expect(statistics.filter(({ p }) => p < 1e-10).map(({ name }) => name)).toEqual(["twins"]);
  const [, a, b] = finding.match(/seeds (\d+) and (\d+) start alike; of 4,096 seeds taken at random/);
  expect([a === b, a % 233280]).toEqual([false, b % 233280]);
});

test("of seeds hashed to 8 bits, all but one of each kind count", () => {
  const key = (seed) => mix(seed) & 255n;
  const kinds = new Set(Array.from({ length: 128 }, (_, i) => key(BigInt(i + 1)))).size;
  const { flawed, finding } = measure(seedOverlap, small, seeded({ key }));
  expect(flawed).toBe(true);
  expect(finding).toMatch(new RegExp(`^Different seeds give one stream.* ${128 - kinds} start within`));
});
