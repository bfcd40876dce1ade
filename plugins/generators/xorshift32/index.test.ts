import { expect, test } from "vitest";
import { expectExactJumps, start } from "../../../test/support/draws.ts";
import xorshift32 from "./index.ts";

test("gives the outputs of the paper's listing from the paper's seed, as its many ports record them", () => {
  expect(start(xorshift32).numbers(5)).toEqual([723471715, 2497366906, 2064144800, 2008045182, 3532304609]);
});

test.each([0, 1, 2463534242])("jumps as it steps from seed %i", (seed) => expectExactJumps(xorshift32, seed));

test("has period 2^32 − 1", () => {
  const generator = start(xorshift32, 99);
  generator.skip(2n ** 32n - 2n);
  expect(generator.numbers(1)).toEqual([99]);
});

test("warns of seed 0 alone", () => {
  expect(xorshift32.warn(0n, {})).toMatch("absorbing");
  expect(xorshift32.warn(2n, {})).toBeUndefined();
});
