import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { measureCut, soundWords } from "../../../test/support/bits.ts";
import { groupsOf, orderOf, pearson } from "../../../test/support/sorting.ts";
import { matchesTestU01 } from "../../../test/support/testu01.ts";
import permutation from "./index.ts";

matchesTestU01(permutation);

test("counts as plain code does", () => {
  const words = soundWords(3000 * 5);
  const { statistics } = measureCut(permutation, { samples: 3000, skipBits: 11, groupSize: 5 }, words);
  const plain = pearson(groupsOf(words, 5, 11).map(orderOf), 120);
  expect(statistics[0].value).toBeCloseTo(119 + (plain - 119) / Math.sqrt(1 - 1 / 3000), 9);
});

test("refuses so few bits that ties would show", () => {
  expect(() => measure(permutation, { samples: 1e6, skipBits: 24, groupSize: 5 }, soundWords(1))).toThrow(
    "leaves 8",
  );
});
