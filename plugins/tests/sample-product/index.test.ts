import { andersonDarling, chiSquareTails } from "@rngcrush/core";
import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { measureCut, soundWords } from "../../../test/support/bits.ts";
import { failsDegenerateStreams, groupsOf } from "../../../test/support/sorting.ts";
import { matchesTestU01 } from "../../../test/support/testu01.ts";
import sampleProduct from "./index.ts";

matchesTestU01(sampleProduct);

failsDegenerateStreams(sampleProduct, { samples: 30_000, groupSize: 3 }, 90_000);

test.each([1, 2, 7, 8, 400])("gives the plain A² for groups of %i", (groupSize) => {
  const words = soundWords(301 * groupSize);
  const { statistics } = measureCut(sampleProduct, { samples: 301, skipBits: 4, groupSize }, words);
  const logs = groupsOf(words, groupSize, 4).map((group) => group.reduce((sum, u) => sum - Math.log(u), 0));
  const uniforms = logs.map((x) => Math.exp(chiSquareTails(2 * x, 2 * groupSize).logRight));
  expect(statistics[0].value).toBeCloseTo(andersonDarling(uniforms).value, 6);
});

test("refuses so few bits that products of 0 would show", () => {
  expect(() => measure(sampleProduct, { samples: 1e6, skipBits: 20, groupSize: 10 }, soundWords(1))).toThrow(
    "leaves 12",
  );
});
