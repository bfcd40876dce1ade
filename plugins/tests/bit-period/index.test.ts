import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { lcg69069 } from "../../../test/support/flawed.ts";
import { congruential, inHalves, passesSoundSources } from "../../../test/support/laws.ts";
import { jsf32 } from "../../../test/support/sound.ts";
import bitPeriod from "./index.ts";

const small = { maxPeriod: 2048 };
const sound = inHalves(jsf32, 4096);

passesSoundSources(bitPeriod, small);

test("bit k of a full-period LCG has period 2^(k+1)", () => {
  const periods = Array.from({ length: 11 }, (_, bit) => ({ bit, period: 2 ** (bit + 1) }));
  const wide = congruential([6364136223846793005n, 1n, 2n ** 64n], { bits: 64 });
  const narrow = congruential([1103515245n, 12345n, 2n ** 31n], { bits: 31 });
  for (const lcg of [lcg69069, wide, narrow]) expect(measure(bitPeriod, small, lcg).facts).toEqual({ periods });
});

test("it names stuck bits and an odd period", () => {
  const words = sound.map((word, i) => (word & ~0x10700) | 1 | (sound[i % 1999] & 0x10000));
  expect(measure(bitPeriod, small, words).finding).toBe(
    "In 4,096 outputs, bits 8 to 10 are always 0; bit 0 is always 1; bit 16 repeats every 1,999 outputs.",
  );
});

test("a source that is narrower than it claims is told how to say so", () => {
  expect(
    measure(
      bitPeriod,
      small,
      sound.map((word) => word >>> 1),
    ).meaning,
  ).toContain("--bits 31");
});

test("a bit that changes once, at the end, is not stuck", () => {
  const words = sound.map((word, i) => (word & ~4) | (i === 4095 ? 4 : 0));
  expect(measure(bitPeriod, small, words).facts).toEqual({ periods: [] });
});
