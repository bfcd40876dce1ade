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
import hammingCorrelation from "./index.ts";

matchesTestU01(hammingCorrelation);

test.each(BLOCK_LAYOUTS)("the kernel sums as a plain loop does, wherever blocks are cut: %o", (layout) => {
  const { bits, blockBits } = layout;
  const words = roughWords(1001 * Math.ceil(blockBits / bits));
  const excess = plainWeights(words, layout, 1001).map((ones) => ones - blockBits / 2);
  const products = sum(excess.slice(1).map((each, i) => each * excess[i]));
  const [{ value }] = measureCut(hammingCorrelation, { samples: 1001, ...layout }, words).statistics;
  expect(value).toBeCloseTo((4 * products) / (blockBits * Math.sqrt(1000)), 8);
});

test("each replication starts afresh", () => {
  expectFreshReplications(hammingCorrelation, { samples: 1001, bits: 30, blockBits: 10 });
});

test("bits that alternate have a correlation of −1", () => {
  const words = new Uint32Array(100).fill(0x55555555);
  const { finding } = measure(hammingCorrelation, { samples: 1000, bits: 32, blockBits: 1 }, words);
  expect(finding).toMatch(/a correlation of -1\.0 /);
});
