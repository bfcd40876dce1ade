import { expect, test } from "vitest";
import { everySequence, measureValues, soundValues } from "../../../test/support/samples.ts";
import poker from "./index.ts";

const repeated = (...hands) => hands.flatMap(([value, count]) => new Array(count).fill(value));

test("the three-digit example gives 47.659", () => {
  const [statistic] = measureValues(
    poker,
    {},
    repeated([0.123, 680], [0.29 + 0.009, 289], [0.777, 31]),
    1000,
  ).statistics;
  expect(statistic.classes.expected).toEqual([720, 270, 10].map((mean) => expect.closeTo(mean, 8)));
  expect([statistic.value, statistic.df]).toEqual([expect.closeTo(47.659, 3), 2]);
});

test("the four-digit example gives 25.185 without pooling", () => {
  const values = repeated([0.1234, 560], [0.0012, 394], [0.5757, 32], [0.0003, 13], [0.9999, 1]);
  const [statistic] = measureValues(poker, { digits: 4, minExpected: 0 }, values, 10_000).statistics;
  expect(statistic.classes.expected).toEqual([504, 432, 27, 36, 1].map((mean) => expect.closeTo(mean, 8)));
  expect([statistic.value, statistic.df]).toEqual([expect.closeTo(25.185, 3), 4]);
  const [pooled] = measureValues(poker, { digits: 4 }, values, 10_000).statistics;
  expect([pooled.classes.labels.at(-1), pooled.classes.observed.at(-1)]).toEqual([
    "three of a kind or better",
    14,
  ]);
});

test("every five-digit number once gives the classical counts", () => {
  const values = Array.from({ length: 1e5 }, (_, k) => k / 1e5);
  const [{ classes, value }] = measureValues(poker, { digits: 5 }, values, 1e5).statistics;
  expect(classes.observed).toEqual([30240, 50400, 10800, 7200, 900, 450, 10]);
  expect(value).toBeCloseTo(0, 9);
});

test.each([6, 16])("every hand of a source with %d levels once fits exactly", (levels) => {
  const values = everySequence(3, levels)
    .flat()
    .map((k) => k / levels);
  expect(measureValues(poker, {}, values, levels).statistics[0]).toMatchObject({
    value: expect.closeTo(0, 9),
    df: 2,
  });
});

test("the reason for a skip names a sample that is enough", () => {
  const at = (n) => measureValues(poker, {}, soundValues(n, 100), 100);
  // One pair or better has chance 0.28, so it takes 18 hands of three numbers to expect 5.
  expect(poker.needs({ samples: 1000, digits: 3, minExpected: 5 }, { levels: 100 }).minWords).toBe(54);
  expect(measureValues(poker, { samples: 17 }, soundValues(54, 100), 100).skip).toMatch(/54 would do/);
  expect(at(53).statistics).toHaveLength(0);
  expect(at(54).statistics).toHaveLength(1);
});
