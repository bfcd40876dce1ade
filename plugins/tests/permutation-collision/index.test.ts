import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { measureCut, soundWords } from "../../../test/support/bits.ts";
import { groupsOf, orderOf, repeatsIn } from "../../../test/support/sorting.ts";
import { matchesTestU01 } from "../../../test/support/testu01.ts";
import permutationCollision from "./index.ts";

matchesTestU01(permutationCollision);

test("counts as plain code does", () => {
  const words = soundWords(2000 * 9);
  const { statistics } = measureCut(permutationCollision, { samples: 2000, skipBits: 22, groupSize: 9 }, words);
  expect(statistics[0].value).toBe(repeatsIn(groupsOf(words, 9, 22).map(orderOf)));
});

test("a constant stream has one order", () => {
  const { statistics } = measure(permutationCollision, { samples: 500, groupSize: 15 }, new Uint32Array(7500));
  expect(statistics[0].value).toBe(499);
});
