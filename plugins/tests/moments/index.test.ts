import { expect, test } from "vitest";
import {
  everySequence,
  example,
  measureValues,
  sharesAround,
  soundValues,
} from "../../../test/support/samples.ts";
import moments from "./index.ts";

test("continuous numbers are held against 1/2 and 1/12", () => {
  const values = [...example("uniformity")];
  const mean = values.reduce((a, b) => a + b) / 100;
  const variance = values.reduce((sum, u) => sum + (u - 0.5) ** 2, 0) / 100;
  const [first, second] = measureValues(moments, {}, values).statistics;
  expect(first.value).toBeCloseTo((mean - 1 / 2) * Math.sqrt(12 * 100), 9);
  expect(second.value).toBeCloseTo((variance - 1 / 12) * Math.sqrt(180 * 100), 9);
});

test("no tail of six dice is understated by more than a tenth", () => {
  const rolls = everySequence(6, 6);
  [(face) => face, (face) => (face - 2.5) ** 2].forEach((term, index) => {
    const sums = rolls.map((faces) => faces.reduce((sum, face) => sum + term(face), 0));
    for (const sum of new Set(sums)) {
      const faces = rolls[sums.indexOf(sum)].map((face) => face / 6);
      const { logLeft, logRight } = measureValues(moments, {}, faces, 6).statistics[index];
      const { left, right } = sharesAround(sums, sum);
      expect(Math.exp(logLeft) / left).toBeGreaterThan(0.9);
      expect(Math.exp(logRight) / right).toBeGreaterThan(0.9);
    }
  });
});

test("a coin has only a mean", () => {
  expect(measureValues(moments, {}, soundValues(50, 2), 2).statistics.map(({ name }) => name)).toEqual(["mean"]);
});

test("averages of two numbers have the right mean and fail on the variance", () => {
  const other = soundValues(1000, 2 ** 32, 2);
  const { statistics, finding } = measureValues(
    moments,
    {},
    soundValues(1000).map((u, i) => (u + other[i]) / 2),
  );
  expect(statistics[1].logLeft).toBeLessThan(Math.log(1e-10));
  expect(finding).toMatch(/^The variance is 0\.04/);
});
