import { expect, test } from "vitest";
import { everySequence, measureValues, sharesAround, tailsOf } from "../../../test/support/samples.ts";
import runsMean from "./index.ts";

const runsOf = (sides) => sides.filter((side, i) => side !== sides[i - 1]).length;

test.each([1, 3, 6])("the law equals an enumeration of the orders of %d high numbers among 12", (above) => {
  const orders = everySequence(12, 2).filter((sides) => sides.reduce((a, b) => a + b) === above);
  const runs = orders.map(runsOf);
  for (const count of new Set(runs)) {
    const values = orders[runs.indexOf(count)].map((side) => (side ? 0.5 : 0.49));
    const [statistic] = measureValues(runsMean, {}, values, 100).statistics;
    const { left, right } = sharesAround(runs, count);
    expect(statistic.value).toBe(count);
    expect(statistic.expected).toBeCloseTo(runs.reduce((a, b) => a + b) / runs.length, 10);
    expect(tailsOf(statistic)).toEqual({ left: expect.closeTo(left, 10), right: expect.closeTo(right, 10) });
  }
});

test("ten and ten reject at 6 runs and at 16, as in Swed and Eisenhart's table", () => {
  const values = Array.from({ length: 20 }, (_, i) => i / 20);
  expect(measureValues(runsMean, {}, values).statistics[0].critical(0.05)).toEqual({ low: 7, high: 15 });
});

test("numbers all on one side fail by their count", () => {
  expect(measureValues(runsMean, {}, new Array(40).fill(0.1)).statistics[0].logLeft).toBeCloseTo(
    -40 * Math.LN2,
    9,
  );
});
