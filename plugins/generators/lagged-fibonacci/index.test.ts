import { expect, test } from "vitest";
import { expectExactJumps, start } from "../../../test/support/draws.ts";
import { plainCongruential } from "../../../test/support/congruences.ts";
import lagged from "./index.ts";

const MMIX = { a: 6364136223846793005n, c: 1442695040888963407n, m: 2n ** 64n };

test.each([
  [5, 17, 32],
  [24, 55, 31],
  [1, 2, 33],
  [273, 607, 64],
  [7, 10, 4],
])("follows its recurrence and jumps exactly with lags %i and %i, in %i bits", (short, long, bits) => {
  const x = plainCongruential(MMIX, 3n, long).map((value) => value >> BigInt(64 - bits));
  while (x.length < long + 2000) x.push(BigInt.asUintN(bits, x.at(-short) + x.at(-long)));
  expect([1, 16, 0, 17, 966, 1000].flatMap(start(lagged, 3, { short, long, bits }).take)).toEqual(x.slice(long));
  expectExactJumps(lagged, 3, { short, long, bits });
});

test.each([1, 2, 3])("has period 2^(k−1)·(2^17 − 1) in k = %i bits", (bits) => {
  const period = 2 ** (bits - 1) * (2 ** 17 - 1);
  const words = new Uint32Array(period + 17);
  start(lagged, 1, { bits }).fill(words);
  const bytes = Buffer.from(words);
  expect(bytes.indexOf(bytes.subarray(0, 17), 1)).toBe(period);
});

test("never starts from an all-even ring", () => {
  for (let seed = 0; seed < 40; seed++)
    expect(start(lagged, seed, { short: 1, long: 2, bits: 1 }).save()).toContain(1);
});

test("refuses lags out of order", () =>
  expect(() => start(lagged, 1, { short: 17 })).toThrow("short must be below long"));
