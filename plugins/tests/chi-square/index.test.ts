import { expect, test } from "vitest";
import { example, measureValues, soundValues } from "../../../test/support/samples.ts";
import chiSquare from "./index.ts";

const only = (...given) => measureValues(chiSquare, ...given).statistics[0];

test.each([100, 2 ** 53])("the hundred numbers give 7.0, and 3.4 closed on the right, at %d levels", (levels) => {
  expect(only({}, example("uniformity"), levels)).toMatchObject({ value: expect.closeTo(7, 9), df: 9 });
  const right = only({ closed: "right" }, example("uniformity"), levels);
  expect(right.classes.observed).toEqual([8, 8, 10, 9, 12, 8, 10, 14, 10, 11]);
  expect(right.value).toBeCloseTo(3.4, 9);
});

test("10.2 on 9 degrees of freedom has p = 0.33454, and the 5% point is 16.92", () => {
  const counts = [7, 15, 5, 14, 6, 13, 9, 10, 10, 11];
  const statistic = only(
    {},
    counts.flatMap((count, c) => new Array(count).fill(c / 10)),
  );
  expect([statistic.value, statistic.p]).toEqual([expect.closeTo(10.2, 9), expect.closeTo(0.33454, 5)]);
  expect(statistic.critical(0.05).high).toBeCloseTo(16.92, 2);
});

test.each([
  [30, 2 ** 32, 6],
  [30, 100, 5],
  [50, 100, 10],
  [600, 6, 6],
  [10_000, 2 ** 32, 100],
])("%d numbers of %d levels get %d classes", (n, levels, classes) => {
  expect(only({}, soundValues(n, levels), levels).df).toBe(classes - 1);
});

test("classes that hold unequal shares of the values expect unequal counts", () => {
  const { classes } = only({}, soundValues(160, 16), 16);
  expect(classes.expected).toEqual([20, 20, 10, 20, 10, 20, 20, 10, 20, 10]);
});

test("too many classes for the sample are skipped, with what would do", () => {
  expect(measureValues(chiSquare, { divisions: 10 }, soundValues(30, 100), 100).skip).toMatch(/; 50 would do/);
});
