import { expect, test } from "vitest";
import { expectExactJumps, start } from "../../../test/support/draws.ts";
import fibonacci from "./index.ts";

test("gives the Fibonacci numbers, whose last digits repeat after 60", () => {
  expect(start(fibonacci).numbers(8)).toEqual([2, 3, 5, 8, 13, 21, 34, 55]);
  const digits = start(fibonacci, 1, { m: 10 }).numbers(70).join("");
  expect(digits.indexOf("2358", 1)).toBe(60);
});

const moduli = [2n, 1000n, 2n ** 32n - 5n, 2n ** 32n, 2n ** 32n + 1n, 10n ** 18n, 2n ** 64n - 1n, 2n ** 64n];
test.each(moduli)("equals BigInt arithmetic and jumps exactly mod %s", (m) => {
  const x = [m - 1n, 1n];
  while (x.length < 3002) x.push((x.at(-1) + x.at(-2)) % m);
  expect([1, 2, 2997].flatMap(start(fibonacci, 1, { m, previous: m - 1n }).take)).toEqual(x.slice(2));
  expectExactJumps(fibonacci, 1, { m });
});

test("warns of starting values that share a factor with m", () => {
  expect(fibonacci.warn(0n, { m: 16n, previous: 0n })).toMatch("absorbing");
  expect(fibonacci.warn(6n, { m: 16n, previous: 4n })).toMatch("multiples of 2");
  expect(fibonacci.warn(6n, { m: 16n, previous: 1n })).toBeUndefined();
});
