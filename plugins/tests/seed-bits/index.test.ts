import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { seedLowByte } from "../../../test/support/flawed-field.ts";
import { passesSoundSeeding, seeded } from "../../../test/support/seeding.ts";
import seedBits from "./index.ts";

passesSoundSeeding(seedBits, {});

test("a generator that keeps only the seed's low byte fails, with two seeds to compare", () => {
  const { flawed, finding } = measure(seedBits, {}, seedLowByte);
  expect(flawed).toBe(true);
  const [, a, b] = finding.match(/^Different seeds give one stream: bits 8 to 31 .* seeds (\d+) and (\d+)/);
  expect([a === b, a % 256]).toEqual([false, b % 256]);
});

test.each([
  ["made odd", (seed) => seed | 1n, 32, [0]],
  ["cut to 31 bits", (seed) => seed & 0x7fffffffn, 32, [31]],
  ["cut to 62 bits", (seed) => BigInt.asUintN(62, seed), 64, [62, 63]],
  ["cut to the 16 bits that are declared", (seed) => seed & 0xffffn, 16, []],
])("a seed that is %s", (_, key, bits, ignored) => {
  expect(measure(seedBits, {}, seeded({ key, seedBits: bits })).facts.ignoredBits).toEqual(ignored);
});

test("a 64-bit seed that passes through a double loses its low bits", () => {
  const { flawed, facts } = measure(seedBits, {}, seeded({ key: (seed) => BigInt(Number(seed)), seedBits: 64 }));
  const lost = [...facts.ignoredBits, ...facts.lossyBits];
  expect([flawed, lost.includes(0), Math.max(...lost) < 11]).toEqual([true, true, true]);
});
