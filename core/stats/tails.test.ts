import { expect, test } from "vitest";
import { reference } from "../../test/support/testu01.ts";
import { binomialTails, chiSquareTails, normalTails, poissonTails } from "./tails.ts";

const laws = {
  "chi-square": ({ x, df }) => chiSquareTails(x, df),
  normal: ({ x }) => normalTails(x),
  poisson: ({ x, mean }) => poissonTails(x, mean),
};

test.each(Object.keys(laws))("both tails of the %s law are right to six digits of log p", (law) => {
  const cases = reference("tails").cases.filter((each) => each.law === law);
  expect(cases.length).toBeGreaterThan(5);
  for (const each of cases) {
    const { logLeft, logRight } = laws[law](each);
    for (const [actual, expected] of [
      [logLeft, each.log10Left],
      [logRight, each.log10Right],
    ]) {
      // The reference holds 60 digits, so it gives 0 for a tail within 1e-60 of 1.
      const error = Math.abs(actual / Math.LN10 - expected);
      expect(error, JSON.stringify(each)).toBeLessThanOrEqual(1e-6 * Math.abs(expected) + 1e-58);
    }
  }
});

test("binomial tails equal exact sums of integers", () => {
  const n = 60;
  const ways = [1n];
  for (let k = 1; k <= n; k++) ways.push((ways[k - 1] * BigInt(n - k + 1)) / BigInt(k));
  const weights = ways.map((count, k) => count * 3n ** BigInt(n - k));
  const logShare = (terms) => Math.log(Number(terms.reduce((a, b) => a + b)) / 4 ** n);
  for (let k = 0; k <= n; k++) {
    const { logLeft, logRight } = binomialTails(k, n, 0.25);
    expect(logLeft).toBeCloseTo(logShare(weights.slice(0, k + 1)), 9);
    expect(logRight).toBeCloseTo(logShare(weights.slice(k)), 9);
  }
});
