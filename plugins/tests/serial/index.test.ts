import { measure } from "@rngcrush/core/testing";
import randu from "@rngcrush/generator-randu";
import { expect, test } from "vitest";
import { everySequence, measureValues, soundValues } from "../../../test/support/samples.ts";
import { matchesTestU01 } from "../../../test/support/testu01.ts";
import serial from "./index.ts";

matchesTestU01(serial);

test("RANDU passes in pairs and fails in triples", () => {
  const [pairs, triples] = [2, 3].map((dimensions) => measure(serial, { dimensions }, randu).statistics[0]);
  expect(pairs.p).toBeGreaterThan(1e-3);
  expect(triples.p).toBeLessThan(1e-10);
});

test("both modes give one statistic on the same numbers", () => {
  const [counted, fitted] = [{ samples: 2000 }, {}].map(
    (mode) => measureValues(serial, { ...mode, divisions: 7 }, soundValues(4000)).statistics[0],
  );
  expect(fitted).toMatchObject({ value: expect.closeTo(counted.value, 8), df: 48 });
});

test("cells of unequal size expect unequal counts: every pair of a source once fits exactly", () => {
  const values = everySequence(2, 10)
    .flat()
    .map((k) => k / 10);
  expect(measureValues(serial, {}, values, 10).statistics[0]).toMatchObject({
    value: expect.closeTo(0, 9),
    df: 8,
  });
});

test.each([
  [{ samples: 100, divisions: 16 }, /at least 2,560/],
  [{ samples: 1e6 }, /needs divisions/],
  [{ samples: 1e6, divisions: 10, skipBits: 26 }, /too few bits/],
  [{ skipBits: 3 }, /needs samples/],
])("refuses %j", (params, message) => {
  expect(() => measureValues(serial, params, [])).toThrow(message);
});
