import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { measureCut, soundWords } from "../../../test/support/bits.ts";
import { failsDegenerateStreams, overlappingCells, pearson } from "../../../test/support/sorting.ts";
import { matchesTestU01 } from "../../../test/support/testu01.ts";
import serialOverlapping from "./index.ts";

matchesTestU01(serialOverlapping);

failsDegenerateStreams(serialOverlapping, { samples: 5000, divisions: 8, dimensions: 2 }, 5000);

test("is the difference of two plain chi-squares", () => {
  const words = soundWords(5000);
  const grid = { skipBits: 3, divisions: 5, dimensions: 3 };
  const { statistics } = measureCut(serialOverlapping, { samples: 5000, ...grid }, words);
  const plain =
    pearson(overlappingCells(words, grid), 125) - pearson(overlappingCells(words, { ...grid, dimensions: 2 }), 25);
  expect(statistics[0].value).toBeCloseTo(99 + (plain - 99) / Math.sqrt(1 - 1 / 5000), 9);
});

test("pairs of bits that come out exactly even, as 1.3 in n sound streams do, are not failed", () => {
  const words = Uint32Array.from({ length: 1000 }, (_, i) => i << 30);
  const [{ logLeft }] = measure(
    serialOverlapping,
    { samples: 1000, divisions: 2, dimensions: 2 },
    words,
  ).statistics;
  expect(logLeft).toBeGreaterThan(Math.log(1.3 / 1000));
});
