import { measure } from "@rngcrush/core/testing";
import singh from "@rngcrush/generator-singh";
import { expect, test } from "vitest";
import { measureValues, soundValues } from "../../../test/support/samples.ts";
import bernoulli from "./index.ts";

const choose = (n, k) => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);

// Observed less expected, for 0, 1, … successes.
test.each([
  [517, [-20, 53, -5, -47, 22, -1]],
  [517, [5, 0, 21, 38, -12, -6, -43, -27, 1, 18, 4]],
  [517, [0, 2, -1, 13, 45, 4, 11, -24, -61, 8, 22, -13, -4, -3, 0, 1]],
  [1027, [-19, 31, 26, -54, 14, 4]],
  [1027, [6, 0, 14, 52, -30, 4, -37, -41, 8, 19, 4]],
  [1027, [0, 2, -1, 13, 41, 16, 6, -33, -46, -11, 26, -8, -3, -3, 0, 1]],
])("reproduces Singh's Table 3 for seed %d: %j", (seed, printed) => {
  const groupSize = printed.length - 1;
  const { frequencies } = measure(bernoulli, { groupSize }, singh, { seed }).facts;
  const excess = frequencies.map((count, r) => count - (10_000 * choose(groupSize, r)) / 2 ** groupSize);
  expect(
    Math.max(...excess.map((each, r) => Math.abs(each - printed[r]))),
    excess.map(Math.round).join(" "),
  ).toBeLessThanOrEqual(1);
});

test.each([
  [2, 1 / 2],
  [3, 1 / 3],
  [6, 1 / 3],
  [100, 0.49],
])("with %d levels a success has chance %d", (levels, chance) => {
  const [{ classes, p }] = measureValues(
    bernoulli,
    { groupSize: 1 },
    soundValues(10_000, levels),
    levels,
  ).statistics;
  expect(classes.expected[1]).toBeCloseTo(10_000 * chance, 6);
  expect(p).toBeGreaterThan(1e-4);
});

test("numbers that come twice fail", () => {
  const values = soundValues(5000).map((u, i, all) => all[i - (i % 2)]);
  expect(measureValues(bernoulli, {}, values).statistics[0].p).toBeLessThan(1e-10);
});

test("the least sample that it asks for is enough, and one group fewer is not", () => {
  // Five trials of chance 0.49 give three or more successes with chance 0.481, so ten groups expect under 5.
  expect(bernoulli.needs({ samples: 1000, groupSize: 5 }, { levels: 100 }).minWords).toBe(55);
  expect(measureValues(bernoulli, { groupSize: 5 }, soundValues(55, 100), 100).statistics).toHaveLength(1);
  expect(measureValues(bernoulli, { groupSize: 5, samples: 10 }, soundValues(55, 100), 100).skip).toMatch(
    /55 would do/,
  );
});
