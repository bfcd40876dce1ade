import { expect, test } from "vitest";
import { reference } from "../../test/support/testu01.ts";
import { kolmogorovStatistic, kolmogorovTails } from "./kolmogorov.ts";

test("both tails are right to six digits of log p", () => {
  const cases = reference("tails").cases.filter((each) => each.law === "kolmogorov-smirnov");
  expect(cases).toHaveLength(15);
  for (const each of cases) {
    const { logLeft, logRight } = kolmogorovTails(each.x, each.n);
    // The reference takes a tail near 1 from a double, so it is good to 1e-16 there.
    const near = (actual, expected) =>
      expect(Math.abs(actual / Math.LN10 - expected), JSON.stringify(each)).toBeLessThanOrEqual(
        1e-6 * Math.abs(expected) + 1e-16,
      );
    near(logLeft, each.log10Left);
    near(logRight, each.log10Right);
  }
});

test("the ends of the range have their closed forms", () => {
  // Ruben and Gambino: n!(2d − 1/n)ⁿ up to d = 1/n, and 2(1 − d)ⁿ from 1 − 1/n.
  expect(Math.exp(kolmogorovTails(0.2, 3).logLeft)).toBeCloseTo(6 * (0.4 - 1 / 3) ** 3, 14);
  expect(kolmogorovTails(0.9995, 1000).logRight).toBeCloseTo(Math.LN2 + 1000 * Math.log(0.0005), 6);
  expect(Math.exp(kolmogorovTails(0.7, 1).logRight)).toBeCloseTo(0.6, 12);
  expect(kolmogorovTails(0.05, 10)).toEqual({ logLeft: -Infinity, logRight: 0 });
  expect(kolmogorovTails(1, 10)).toEqual({ logLeft: 0, logRight: -Infinity });
});

test.each([1100, 5000, 1e5, 1e7])("the methods agree where they meet, for n = %d", (n) => {
  for (const d of [64 / n, 0.15 / Math.sqrt(n), 2 / Math.sqrt(n)]) {
    const [before, after] = [1 - 1e-9, 1 + 1e-9].map((factor) => kolmogorovTails(d * factor, n));
    const side = before.logLeft < before.logRight ? "logLeft" : "logRight";
    expect(Math.abs(after[side] / before[side] - 1), `d = ${d}`).toBeLessThan(1e-4);
  }
});

test("the critical value is the table's", () => {
  expect(kolmogorovStatistic(0.26, 5).critical(0.05).high).toBeCloseTo(0.5632751983660635, 8);
});
