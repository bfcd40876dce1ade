import { andersonDarling } from "@rngcrush/core";
import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { measureCut, soundWords } from "../../../test/support/bits.ts";
import { failsDegenerateStreams, groupsOf, pearson } from "../../../test/support/sorting.ts";
import { matchesTestU01 } from "../../../test/support/testu01.ts";
import maxOfT from "./index.ts";

matchesTestU01(maxOfT);

failsDegenerateStreams(maxOfT, { samples: 3000, divisions: 100, groupSize: 6 }, 18000);

test.each([1, 3, 4, 7, 33])("gives the plain statistics for groups of %i", (groupSize) => {
  const words = soundWords(1001 * groupSize);
  const { statistics } = measureCut(maxOfT, { samples: 1001, skipBits: 5, divisions: 30, groupSize }, words);
  const powers = groupsOf(words, groupSize, 5).map((group) => Math.max(...group) ** groupSize);
  expect(statistics[0].value).toBeCloseTo(
    pearson(
      powers.map((u) => Math.floor(30 * u)),
      30,
    ),
    9,
  );
  expect(statistics[1].value).toBeCloseTo(andersonDarling(powers).value, 9);
});

test("refuses classes finer than the bits that are kept", () => {
  const params = { samples: 2e6, skipBits: 16, divisions: 1e5, groupSize: 6 };
  expect(() => measure(maxOfT, params, soundWords(1))).toThrow("leaves 16");
});
