import fc from "fast-check";
import { expect, test } from "vitest";
import { blockLengths, congruences, plainCongruential } from "../../../test/support/congruences.ts";
import { start } from "../../../test/support/draws.ts";
import quadratic from "./index.ts";

test("equals BigInt arithmetic for every kind of modulus, wherever blocks are cut", () => {
  const property = fc.property(congruences, blockLengths, ({ seed, ...params }, lengths) => {
    const outputs = lengths.flatMap(start(quadratic, seed, params).take);
    expect(outputs.join()).toBe(plainCongruential(params, seed, outputs.length).join());
  });
  fc.assert(property, { seed: 2, numRuns: 700 });
});

test("by default is Coveyou's y ← y·(y + 1) mod 2^34, with y = 4x + 2", () => {
  let y = 6n;
  const expected = Array.from({ length: 50 }, () => (y = (y * (y + 1n)) % 2n ** 34n) / 4n);
  expect(start(quadratic).take(50)).toEqual(expected);
});
