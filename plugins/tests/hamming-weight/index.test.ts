import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import {
  BLOCK_LAYOUTS,
  expectFreshReplications,
  measureCut,
  plainWeights,
  roughWords,
  sum,
} from "../../../test/support/bits.ts";
import { matchesTestU01 } from "../../../test/support/testu01.ts";
import hammingWeight from "./index.ts";

matchesTestU01(hammingWeight);

test.each(BLOCK_LAYOUTS.map((layout) => ({ ...layout, blockBits: Math.max(8, layout.blockBits) })))(
  "the kernel sums as a plain loop does, wherever blocks are cut: %o",
  (layout) => {
    const { blockBits } = layout;
    const words = roughWords(70000);
    const terms = plainWeights(words, layout, 203).map((ones) => (2 * ones - blockBits) ** 2 / blockBits);
    const [{ value, df }] = measureCut(
      hammingWeight,
      { length: 203 * blockBits + 5, ...layout },
      words,
    ).statistics;
    expect(value).toBeCloseTo(sum(terms), 6);
    expect(df).toBe(203);
  },
);

test("one balanced block is no failure", () => {
  const [{ value, logLeft }] = measure(
    hammingWeight,
    { length: 8, bits: 8, blockBits: 8 },
    Uint32Array.of(0x0f000000),
  ).statistics;
  expect(value).toBe(0);
  expect(Math.exp(logLeft)).toBeCloseTo(70 / 256, 12);
});

test("each replication starts afresh", () => {
  expectFreshReplications(hammingWeight, { length: 1000, bits: 30, blockBits: 10 });
});

test("refuses a string shorter than a block", () => {
  const params = { length: 99, bits: 30, blockBits: 100 };
  expect(() => measure(hammingWeight, params, new Uint32Array(0))).toThrow(/length must be at least blockBits/);
});
