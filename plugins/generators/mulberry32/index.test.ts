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
