import { binomialLaw } from "@rngcrush/core";
import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { expectChiSquare, expectFreshReplications, measureCut, roughWords } from "../../../test/support/bits.ts";
import { matchesTestU01 } from "../../../test/support/testu01.ts";
import weightDistribution from "./index.ts";

matchesTestU01(weightDistribution);

test.each([
  { skipBits: 0, groupSize: 1, from: 0.3, to: 0.9 },
  { skipBits: 5, groupSize: 37, from: 0.75, to: 1 },
  { skipBits: 29, groupSize: 256, from: 0, to: 0.125 },
  { skipBits: 0, groupSize: 100, from: 0.01, to: 0.99 },
])("the kernel counts as a plain loop does, wherever blocks are cut: %o", (params) => {
  const { skipBits, groupSize, from, to } = params;
  const words = roughWords(400 * groupSize);
  const numbers = Array.from(words, (word) => ((word / 2 ** 32) * 2 ** skipBits) % 1);
  const hits = (_, i) =>
    numbers.slice(i * groupSize, (i + 1) * groupSize).filter((u) => u >= from && u < to).length;
  const { statistics } = measureCut(weightDistribution, { samples: 400, ...params }, words);
  expectChiSquare(statistics[0], Array.from({ length: 400 }, hits), binomialLaw(groupSize, to - from));
});

test("each replication starts afresh", () => {
  expectFreshReplications(weightDistribution, { samples: 500, groupSize: 20, from: 0, to: 0.5 });
});

test("refuses an interval that hardly any group would visit", () => {
  const params = { samples: 100, groupSize: 4, from: 0, to: 2 ** -10 };
  expect(() => measure(weightDistribution, params, new Uint32Array(0))).toThrow(/samples must be above 2,56\d/);
});
