import { expect, test } from "vitest";
import {
  everySequence,
  measureValues,
  sharesAround,
  soundValues,
  tailsOf,
} from "../../../test/support/samples.ts";
import { gridTails } from "./grid-law.ts";
import ks from "./index.ts";

test.each([100, 2 ** 53])("the five numbers give the published figures, at %d levels", (levels) => {
  const { statistics, facts } = measureValues(ks, {}, [0.44, 0.81, 0.14, 0.05, 0.93], levels);
  const stephens = (Math.sqrt(5) + 0.12 + 0.11 / Math.sqrt(5)) * 0.26;
  expect(facts).toEqual({
    dPlus: expect.closeTo(0.26, 9),
    dMinus: expect.closeTo(0.21, 9),
    stephens: expect.closeTo(stephens, 9),
  });
  expect([statistics[0].value, statistics[0].p]).toEqual([expect.closeTo(0.26, 9), expect.closeTo(0.812347, 6)]);
  expect(statistics[0].critical(0.05).high).toBeCloseTo(0.56328, 5);
});

test.each([0, 1 / 6])("the law on a grid equals an enumeration of five dice, with D⁺ raised by %d", (lift) => {
  const distances = everySequence(5, 6).map((faces) =>
    Math.max(...faces.toSorted().flatMap((face, i) => [(i + 1) / 5 - (face + 1) / 6 + lift, face / 6 - i / 5])),
  );
  for (const distance of new Set(distances)) {
    const [actual, exact] = [tailsOf(gridTails(distance, 5, 6, lift)), sharesAround(distances, distance)];
    expect(actual).toEqual({ left: expect.closeTo(exact.left, 10), right: expect.closeTo(exact.right, 10) });
  }
});

test("a die is measured from its own steps, and a perfect fit is not held against it", () => {
  const [{ value, logLeft }] = measureValues(
    ks,
    {},
    [0, 1, 2, 3, 4, 5].map((face) => face / 6),
    6,
  ).statistics;
  expect([value, Math.exp(logLeft)]).toEqual([expect.closeTo(0, 12), expect.closeTo(720 / 6 ** 6, 10)]);
});

test("many two-decimal numbers pass, though they are a hundredth from the continuous law; skewed ones fail", () => {
  const values = soundValues(100_000, 100);
  const [sound] = measureValues(ks, {}, values, 100).statistics;
  expect(Math.min(sound.logLeft, sound.logRight)).toBeGreaterThan(Math.log(1e-3));
  const skewed = measureValues(
    ks,
    {},
    values.map((u) => (u > 0.975 ? 0 : u)),
    100,
  );
  expect(skewed.statistics[0].p).toBeLessThan(1e-10);
  expect(skewed.finding).toMatch(/too many small/);
});
