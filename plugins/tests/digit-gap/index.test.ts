import { expect, test } from "vitest";
import { measureValues, soundValues } from "../../../test/support/samples.ts";
import digitGap from "./index.ts";

test("the published digits have gaps 9, 7, 0, 2, 3 and 8 for the digit 3", () => {
  const digits = [..."41351728079135279416339634823194468413"].map((digit) => Number(digit) / 10);
  expect(measureValues(digitGap, { digit: 3 }, digits, 10).facts.gaps).toEqual([9, 7, 0, 2, 3, 8]);
});

test.each([
  [100, 10],
  [6, 6],
])("with %d levels D is the distance from the geometric law of %d digits", (levels, base) => {
  const values = soundValues(500, levels);
  const digits = [...values].map((u) => Math.floor((Math.round(u * levels) * base) / levels));
  const gaps = digits.map((digit, i) => digits.slice(i + 1).indexOf(digit)).filter((gap) => gap >= 0);
  const distance = (x) =>
    Math.abs(gaps.filter((gap) => gap <= x).length / gaps.length - 1 + (1 - 1 / base) ** (x + 1));
  const [{ value, classes }] = measureValues(digitGap, {}, values, levels).statistics;
  expect(value).toBeCloseTo(Math.max(...digits.map((_, x) => distance(x))), 10);
  expect(classes.observed[0]).toBe(gaps.filter((gap) => gap < 4).length);
});

test("digits in rotation fail", () => {
  const values = Array.from({ length: 200 }, (_, i) => (i % 10) / 10);
  expect(measureValues(digitGap, {}, values, 10).statistics[0].p).toBeLessThan(1e-10);
});

test("a digit that never comes fails a long sample, and is skipped in a short one", () => {
  const without = (n) => measureValues(digitGap, { digit: 3 }, new Array(n).fill(0), 10);
  expect(without(1000).statistics[0].logLeft).toBeCloseTo(1000 * Math.log(0.9), 8);
  expect(without(30).skip).toMatch(/0 gaps of the digit 3/);
});
