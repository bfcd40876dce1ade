import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { measureCut, soundWords } from "../../../test/support/bits.ts";
import { disjointCells, failsDegenerateStreams, repeatedSpacingsIn } from "../../../test/support/sorting.ts";
import { matchesTestU01 } from "../../../test/support/testu01.ts";
import birthdaySpacings from "./index.ts";

matchesTestU01(birthdaySpacings);

failsDegenerateStreams(birthdaySpacings, { samples: 4096, divisions: 2 ** 16, dimensions: 2 }, 8192);

test.each([1, 2, 37])("counts as plain code does, with decimation %i", (decimation) => {
  const grid = { skipBits: 9, divisions: 300, dimensions: 3 };
  const words = soundWords(1500 * 3 * decimation);
  const measured = measureCut(birthdaySpacings, { samples: 1400, decimation, ...grid }, words);
  const taken = words.filter((_, i) => i % decimation === 0).subarray(0, 1400 * 3);
  expect(measured.statistics[0].value).toBe(repeatedSpacingsIn(disjointCells(taken, grid), 300n ** 3n));
  expect(measured.words).toBe(1400 * 3 * decimation);
});

test("refuses a year too short for the Poisson law", () => {
  const params = { samples: 4096, divisions: 2 ** 20, dimensions: 1 };
  expect(() => measure(birthdaySpacings, params, soundWords(1))).toThrow("would not be Poisson");
});
