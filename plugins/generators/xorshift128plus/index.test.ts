import { expect, test } from "vitest";
import { expectExactJumps, start } from "../../../test/support/draws.ts";
import xorshift128plus from "./index.ts";

test("gives the outputs from state (1, 4) that Firefox's own test of this generator requires", () => {
  const generator = start(xorshift128plus);
  generator.restore([1, 0, 4, 0]);
  expect(generator.take(3)).toEqual([0x800049n, 0x3000186n, 0x400003001145n]);
});

test("equals the recurrence in BigInt, started from SplitMix64's published outputs", () => {
  let [s0, s1] = [6457827717110365317n, 3203168211198807973n];
  const expected = Array.from({ length: 9000 }, () => {
    const x = BigInt.asUintN(64, s0 ^ (s0 << 23n));
    [s0, s1] = [s1, x ^ s1 ^ (x >> 17n) ^ (s1 >> 26n)];
    return BigInt.asUintN(64, s0 + s1);
  });
  expect(start(xorshift128plus, 1234567).take(9000)).toEqual(expected);
});

test("jumps as it steps", () => expectExactJumps(xorshift128plus, 5));
