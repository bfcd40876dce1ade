import { expect, test } from "vitest";
import { expectExactJumps, start } from "../../../test/support/draws.ts";
import hidiroglou from "./index.ts";

// The paper prints no outputs. These come from a separate transcription of its FORTRAN listing.
test("gives the outputs of the paper's listing", () => {
  const outputs = start(hidiroglou).numbers(10000);
  expect(outputs.slice(0, 4)).toEqual([963694793, 2627809465, 3541981079, 1668213153]);
  expect(outputs[9999]).toBe(2897004893);
});

test.each([175632999, 0, 3 * 2 ** 19, 2 ** 23, 2 ** 30])("jumps as it steps from seed %i", (seed) => {
  expectExactJumps(hidiroglou, seed);
});

test("warns of even seeds, and refuses the one that overflows", () => {
  expect(hidiroglou.warn(0n, {})).toMatch("absorbing");
  expect(hidiroglou.warn(6n, {})).toMatch("even");
  expect(hidiroglou.warn(7n, {})).toBeUndefined();
  expect(() => start(hidiroglou, 2 ** 31)).toThrow("past the table");
});
