import { expect, test } from "vitest";
import { expectExactJumps, start } from "../../../test/support/draws.ts";
import mulberry32 from "./index.ts";

// The author publishes no outputs. These are the ones that many independent ports pin, as fractions of 2^32.
test.each([
  [0, [0.26642920868471265, 0.0003297457005828619, 0.2232720274478197]],
  [1, [0.6270739405881613, 0.002735721180215478, 0.5274470399599522]],
])("gives the known outputs of seed %i", (seed, fractions) => {
  expect(start(mulberry32, seed).numbers(3)).toEqual(fractions.map((u) => u * 2 ** 32));
});

test("jumps as it steps", () => expectExactJumps(mulberry32, 2 ** 32 - 1));

test("equals the plain formula, wherever blocks are cut", () => {
  const expected = Array.from({ length: 17_000 }, (_, i) => {
    const counter = 77 + Math.imul(i + 1, 0x6d2b79f5);
    let z = Math.imul(counter ^ (counter >>> 15), counter | 1);
    z ^= z + Math.imul(z ^ (z >>> 7), z | 61);
    return (z ^ (z >>> 14)) >>> 0;
  });
  expect([1, 2, 3, 5, 16_989].flatMap(start(mulberry32, 77).numbers)).toEqual(expected);
});
