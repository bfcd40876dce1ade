import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { bitsOf, expectFreshReplications, measureCut, roughWords } from "../../../test/support/bits.ts";
import { matchesTestU01 } from "../../../test/support/testu01.ts";
import bitAutocorrelation from "./index.ts";

matchesTestU01(bitAutocorrelation);

test.each([
  { length: 50001, skipBits: 0, bits: 32, lag: 1 },
  { length: 50001, skipBits: 0, bits: 32, lag: 64 },
  { length: 50001, skipBits: 1, bits: 30, lag: 59 },
  { length: 50001, skipBits: 20, bits: 7, lag: 1000 },
  { length: 70001, skipBits: 31, bits: 1, lag: 3 },
  { length: 140001, skipBits: 5, bits: 2, lag: 36001 },
])("the kernel counts as a plain loop does, wherever blocks are cut: %o", (params) => {
  const { length, bits, lag } = params;
  const words = roughWords(Math.ceil(length / bits) + 1);
  const string = bitsOf(words, params);
  const pairs = length - lag - ((length - lag) % bits);
  const differing = string.filter((bit, i) => i < pairs && bit !== string[i + lag]).length;
  const [{ value }] = measureCut(bitAutocorrelation, params, words).statistics;
  expect(value).toBeCloseTo((differing - pairs / 2) / Math.sqrt(pairs / 4), 9);
});

test("each replication starts afresh", () => {
  expectFreshReplications(bitAutocorrelation, { length: 10000, bits: 30, lag: 100 });
});

test("refuses a lag beyond half the string", () => {
  const params = { length: 999, bits: 30, lag: 500 };
  expect(() => measure(bitAutocorrelation, params, new Uint32Array(0))).toThrow(/length must be at least 1000/);
});
