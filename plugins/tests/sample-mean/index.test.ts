import { andersonDarling } from "@rngcrush/core";
import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { measureCut, soundWords, sum } from "../../../test/support/bits.ts";
import { failsDegenerateStreams, groupsOf } from "../../../test/support/sorting.ts";
import { matchesTestU01 } from "../../../test/support/testu01.ts";
import sampleMean from "./index.ts";
import { sumLaw } from "./law.ts";

matchesTestU01(sampleMean);

failsDegenerateStreams(sampleMean, { samples: 30_000, groupSize: 3 }, 90_000);

// The alternating sum in exact fractions.
test.each([
  [3, 1.25, 0.3177083333333333],
  [15, 6, 0.09075667441162233],
  [16, 3, 2.0072975556709847e-6],
  [20, 11.5, 0.8763675670174933],
  [60, 27, 0.09007566491475774],
  [1000, 480, 0.014222727295134416],
])("the law of a sum of %i numbers at %d", (size, x, chance) => {
  expect(sumLaw(size).uniform(x)).toBeCloseTo(chance, 13);
});

test.each([2, 3, 8, 61])("gives the plain A² for groups of %i", (groupSize) => {
  const words = soundWords(501 * groupSize);
  const { statistics } = measureCut(sampleMean, { samples: 501, skipBits: 4, groupSize }, words);
  const uniforms = groupsOf(words, groupSize, 4).map(sum).map(sumLaw(groupSize).uniform);
  expect(statistics[0].value).toBeCloseTo(andersonDarling(uniforms).value, 6);
});

test("refuses so few bits that their low mean would show", () => {
  expect(() => measure(sampleMean, { samples: 1e6, skipBits: 20, groupSize: 10 }, soundWords(1))).toThrow(
    "leaves 12",
  );
});
