import { expect, test } from "vitest";
import { expectExactJumps, start } from "../../../test/support/draws.ts";
import minstd from "./index.ts";

test("gives the textbook example", () => {
  expect(start(minstd, 123457).numbers(4)).toEqual([2074941799, 559872160, 1645535613, 1222641625]);
});

test("gives Park and Miller's check value, the 10,000th output from seed 1", () => {
  expect(start(minstd).numbers(10000).at(-1)).toBe(1043618065);
});

test("jumps as it steps", () => expectExactJumps(minstd, 123457));

test("warns of seed 0 and refuses the modulus", () => {
  expect(minstd.warn(0n, {})).toMatch("absorbing");
  expect(() => start(minstd, 2 ** 31 - 1)).toThrow("minstd: the seed must be from 0 to 2^31-2");
});
