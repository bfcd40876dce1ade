import { expect, test } from "vitest";
import {
  everySequence,
  example,
  measureValues,
  sharesAround,
  soundValues,
} from "../../../test/support/samples.ts";
import autocorrelation from "./index.ts";
import { productSum } from "./law.ts";

test.each([100, 2 ** 53])("the thirty numbers give the published figures, at %d levels", (levels) => {
  const { statistics, facts } = measureValues(
    autocorrelation,
    { start: 3, lag: 5 },
    example("autocorrelation"),
    levels,
  );
  expect(facts).toEqual({ M: 4, rho: expect.closeTo(-0.19452, 5), sigma: expect.closeTo(0.128019, 6) });
  expect(statistics[0].value).toBeCloseTo(-1.51946, 5);
  expect(2 * Math.exp(statistics[0].logLeft)).toBeCloseTo(0.128647, 6);
});

const sums = everySequence(6, 6).map((faces) =>
  faces.slice(1).reduce((sum, face, i) => sum + (face * faces[i]) / 36, 0),
);
const average = (f) => sums.reduce((total, sum) => total + f(sum), 0) / sums.length;

test("the law of five products equals an enumeration of six dice", () => {
  const { mean, deviation, cumulants } = productSum(5, 6);
  expect(mean).toBeCloseTo(
    average((sum) => sum),
    10,
  );
  expect(deviation ** 2).toBeCloseTo(
    average((sum) => (sum - mean) ** 2),
    10,
  );
  expect(cumulants(3)).toBeCloseTo(Math.log(average((sum) => Math.exp(3 * (sum - mean)))), 9);
});

test("the right tail of few products is the skewed one, not the normal", () => {
  const [{ p }] = measureValues(
    autocorrelation,
    {},
    [4, 4, 5, 4, 4, 5].map((face) => face / 6),
    6,
  ).statistics;
  expect(Math.abs(Math.log(p / sharesAround(sums, 92 / 36).right))).toBeLessThan(0.2);
});

test("many two-decimal numbers are judged by their own mean", () => {
  expect(
    Math.abs(measureValues(autocorrelation, {}, soundValues(100_000, 100), 100).statistics[0].value),
  ).toBeLessThan(3.3);
});
