import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { measureCut, soundWords } from "../../../test/support/bits.ts";
import { failsDegenerateStreams, groupsOf, repeatsIn } from "../../../test/support/sorting.ts";
import { matchesTestU01 } from "../../../test/support/testu01.ts";
import bitMatch from "./index.ts";

matchesTestU01(bitMatch);

failsDegenerateStreams(bitMatch, { samples: 2000, dimensions: 3 }, 6000);

test.each([1, 2, 5, 9])("finds the plain longest match in %i dimensions", (dimensions) => {
  const words = soundWords(700 * dimensions);
  const points = groupsOf(words, dimensions, 3);
  const match = (bits) => repeatsIn(points.map((point) => point.map((u) => Math.floor(u * 2 ** bits)).join())) > 0;
  let longest = 0;
  while (match(longest + 1)) longest++;
  expect(measureCut(bitMatch, { samples: 700, skipBits: 3, dimensions }, words).statistics[0].value).toBe(longest);
});

test("one pair of equal points is only as unlikely as it is", () => {
  const words = soundWords(2000);
  words[1999] = words[0];
  const [{ value, logRight }] = measure(bitMatch, { samples: 2000, dimensions: 1 }, words).statistics;
  expect(value).toBe(32);
  expect(Math.exp(logRight)).toBeCloseTo((1000 * 1999) / 2 ** 32, 6);
});
