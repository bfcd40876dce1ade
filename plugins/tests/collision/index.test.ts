import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { measureCut, soundWords } from "../../../test/support/bits.ts";
import { disjointCells, failsDegenerateStreams, repeatsIn } from "../../../test/support/sorting.ts";
import { matchesTestU01 } from "../../../test/support/testu01.ts";
import collision from "./index.ts";

matchesTestU01(collision);

failsDegenerateStreams(collision, { samples: 2000, divisions: 1000, dimensions: 2 }, 4000);

test.each([10, 70])("counts as plain code does, with %i divisions", (divisions) => {
  const grid = { skipBits: 6, divisions, dimensions: 3 };
  const words = soundWords(9000);
  const { statistics } = measureCut(collision, { samples: 3000, ...grid }, words);
  expect(statistics[0].value).toBe(repeatsIn(disjointCells(words, grid)));
});

test("refuses more points than leave a cell empty", () => {
  expect(() => measure(collision, { samples: 801, divisions: 10, dimensions: 2 }, soundWords(1))).toThrow(
    "800 in all",
  );
});
