import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { lcg128hi, lcg48, WIDE_MULTIPLIER } from "../../../test/support/flawed.ts";
import { congruential, drawing, inHalves, passesSoundSources } from "../../../test/support/laws.ts";
import differences from "./index.ts";

const small = { maxStep: 512 };
const leading = (width, bits) =>
  congruential([WIDE_MULTIPLIER, 1n, 2n ** width], { bits }, (x) => x >> (width - BigInt(bits)));

passesSoundSources(differences, small);

test.each([
  ["48 bits", lcg48, 48],
  ["128 bits", lcg128hi, 128],
  ["256 bits", leading(256n, 32), 256],
  ["15 of 31 bits", leading(31n, 15), 31],
  ["8 of 48 bits", leading(48n, 8), 48],
  ["64 of 128 bits", leading(128n, 64), 128],
])("an LCG of %s shows at the order that its potency gives", (_, lcg, width) => {
  const { flawed, facts } = measure(differences, small, lcg);
  expect(flawed).toBe(true);
  // The increment makes one step a multiple of 2^j, and each further difference adds j + 2 factors of 2.
  const j = Math.log2(facts.step);
  expect(facts.order).toBeLessThanOrEqual(Math.ceil((width + 2) / (j + 2)));
  expect(facts.order).toBeGreaterThan((width - 32) / (j + 2));
});

test("it finds an LCG whose leading bytes are packed four to a word", () => {
  const bytes = Uint8Array.from(inHalves(lcg48, 2 ** 17), (word) => word >>> 24);
  expect(measure(differences, small, new Uint32Array(bytes.buffer)).flawed).toBe(true);
});

test("it finds a quadratic generator", () => {
  const quadratic = drawing(
    { bits: 32 },
    (x) => () => (x = BigInt.asUintN(64, 6n * x * x + 7n * x + 12345n)) >> 32n,
  );
  expect(measure(differences, small, quadratic).flawed).toBe(true);
});

test("the result does not depend on where blocks are cut", () => {
  const words = inHalves(lcg128hi, 2 ** 15);
  expect(measure(differences, small, words, { cut: () => 7 })).toEqual(measure(differences, small, words));
});
