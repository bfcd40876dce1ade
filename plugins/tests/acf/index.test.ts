import { measure } from "@rngcrush/core/testing";
import lcg from "@rngcrush/generator-lcg";
import { expect, test } from "vitest";
import { example, measureValues, soundValues } from "../../../test/support/samples.ts";
import acf from "./index.ts";

test.each([
  ["2^34+1", -0.00001, 5],
  ["2^18+1", -0.1232, 4],
])("x ← (%s)·x + 1 mod 2^35 has a first autocorrelation of %d", (a, rho, digits) => {
  const { facts } = measure(acf, {}, lcg, { seed: 0, generatorParams: { a, c: 1, m: "2^35" } });
  expect(facts.correlations[0]).toBeCloseTo(rho, digits);
});

test("Q and its p equal those from NumPy and SciPy on the hundred numbers", () => {
  const [{ value, df, p }] = measureValues(acf, {}, example("uniformity"), 100).statistics;
  expect([value, df, p]).toEqual([expect.closeTo(4.440409, 6), 10, expect.closeTo(0.9253, 4)]);
});

test("thirty numbers reject no more often than the level, where the chi-square law rejects thrice as often", () => {
  const runs = 20_000;
  const values = soundValues(30 * runs, 100);
  let [rejected, byTable] = [0, 0];
  for (let at = 0; at < values.length; at += 30) {
    const [{ p, value }] = measureValues(acf, { samples: 30 }, values.subarray(at, at + 30), 100).statistics;
    rejected += Number(p <= 0.002);
    byTable += Number(value > 20.79);
  }
  // 40 are allowed on average, with a deviation of 6.3.
  expect(rejected).toBeLessThan(60);
  expect(byTable).toBeGreaterThan(120);
});

test("a constant sample, which has no autocorrelation, fails by its own chance", () => {
  const { statistics, finding } = measureValues(acf, {}, new Array(30).fill(0.25), 100);
  expect(statistics[0].logLeft).toBeCloseTo(-29 * Math.log(100), 9);
  expect(finding).toBe("All 30 numbers are 0.25.");
});
