import fc from "fast-check";
import { expect, test } from "vitest";
import { expectExactJumps, start } from "../../../test/support/draws.ts";
import { blockLengths, congruences, plainCongruential } from "../../../test/support/congruences.ts";
import lcg from "./index.ts";

test.each([
  [5, 3, 16, 1, [8, 11, 10, 5, 12, 15, 14, 9, 0, 3, 2, 13, 4, 7, 6, 1]],
  [17, 43, 100, 27, [2, 77, 52, 27]],
  [19, 0, 100, 63, [97, 43, 17, 23]],
  [9, 49, 100, 29, [10, 39, 0]],
  [7, 29, 100, 37, [88, 45, 44]],
])("gives the textbook example a = %i, c = %i, m = %i", (a, c, m, seed, outputs) => {
  expect(start(lcg, seed, { a, c, m }).numbers(outputs.length)).toEqual(outputs);
});

test("equals BigInt arithmetic for every kind of modulus, wherever blocks are cut", () => {
  const property = fc.property(congruences, blockLengths, ({ a, c, m, seed }, lengths) => {
    const outputs = lengths.flatMap(start(lcg, seed, { a, c, m }).take);
    expect(outputs.join()).toBe(plainCongruential({ a, c, m }, seed, outputs.length).join());
  });
  fc.assert(property, { seed: 1, numRuns: 1500 });
});

const kinds = [2n ** 32n, 2n ** 31n - 1n, 2n ** 32n - 5n, 2n ** 48n, 2n ** 64n - 59n, 2n ** 128n, 2n ** 127n - 1n];
test.each(kinds)("fills a long block and jumps exactly mod %s", (m) => {
  const params = { a: ((m * 5n) / 7n) | 1n, c: m - 3n, m };
  expect(start(lcg, 9, params).take(17000).join()).toBe(plainCongruential(params, 9n, 17000).join());
  expectExactJumps(lcg, 9, params);
});

test("keeps apart instances that share the kernel", () => {
  const [one, two] = [1, 8].map((seed) => start(lcg, seed, { a: 5, c: 3, m: 16 }));
  const other = start(lcg, 27, { a: 17, c: 43, m: 100 });
  expect([one, two, other, one, two, other].flatMap((each) => each.numbers(1))).toEqual([8, 11, 2, 11, 10, 77]);
});

test("refuses what is impossible", () => {
  expect(() => start(lcg, 0, { a: 0, m: 1 })).toThrow("lcg: m must be at least 2 (got 1)");
  expect(() => start(lcg, 0, { a: 3, m: "2^128+1" })).toThrow("m must be at most");
  expect(() => start(lcg, 0, { a: 21, m: 16 })).toThrow("a must be below m = 16 (got 21, which acts as 5)");
  expect(() => start(lcg, 0, { a: 5, c: 16, m: 16 })).toThrow("c must be below m");
  expect(() => start(lcg, 16, { a: 5, m: 16 })).toThrow("lcg: the seed must be from 0 to 15 (got 16)");
  expect(() => start(lcg, 1, { a: 5, m: 16 }).restore([16, 0, 0, 0])).toThrow("out of range");
});

test("warns of seeds that are absorbing or share a factor with m", () => {
  expect(lcg.warn(0n, { a: 5n, c: 0n, m: 16n })).toMatch("absorbing");
  expect(lcg.warn(2n, { a: 3n, c: 7n, m: 11n })).toMatch("every output will be 2");
  expect(lcg.warn(6n, { a: 5n, c: 0n, m: 16n })).toMatch("is even");
  expect(lcg.warn(15n, { a: 19n, c: 0n, m: 100n })).toMatch("a multiple of 5");
  expect(lcg.warn(7n, { a: 5n, c: 0n, m: 16n })).toBeUndefined();
  expect(lcg.warn(0n, { a: 5n, c: 3n, m: 16n })).toBeUndefined();
});
