import { expect, test } from "vitest";
import { expectClose, histogram, sum } from "../../test/support/bits.ts";
import { binomialLaw, distinctValueLaw } from "./index.ts";

test("the law of distinct values is that of all hands of five from three", () => {
  const hands = Array.from({ length: 243 }, (_, hand) => new Set(hand.toString(3).padStart(5, "0")).size);
  const shares = histogram(hands, 4).map((count) => count / 243);
  expectClose(distinctValueLaw(3, 5), shares);
});

test("the binomial law", () => {
  const exact = [81, 108, 54, 12, 1].map((ways) => ways / 256);
  expectClose(binomialLaw(4, 0.25), exact);
  expect(sum(binomialLaw(2 ** 20, 0.999))).toBeCloseTo(1, 10);
});
