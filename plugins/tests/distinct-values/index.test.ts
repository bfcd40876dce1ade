import { measure } from "@rngcrush/core/testing";
import lcg from "@rngcrush/generator-lcg";
import singh from "@rngcrush/generator-singh";
import { expect, test } from "vitest";
import { everySequence, sharesAround, tailsOf } from "../../../test/support/samples.ts";
import distinctValues from "./index.ts";
import { distinctLaw, distinctMoments } from "./law.ts";

const N = 2 ** 15;

test("the expected shares are Singh's Table 1, and the standard error is 17.2, not 26.6", () => {
  const shares = [1, 2, 3, 4, 5, 6, 7].map((load) => Math.round((1e4 * distinctMoments(load * N, N).mean) / N));
  expect(shares).toEqual([6321, 8647, 9502, 9817, 9933, 9975, 9991]);
  expect((1e4 * Math.sqrt(distinctMoments(N, N).variance)) / N).toBeCloseTo(17.2, 1);
});

test.each([
  [517, [18, 14, -13]],
  [1027, [-8, 12, -14]],
])("Singh's seed %d strays by %j ten-thousandths at N, 3N and 5N", (seed, deviations) => {
  const measured = [1, 3, 5].map(
    (load) => measure(distinctValues, { samples: load * N }, singh, { seed }).statistics[0],
  );
  expect(measured.map(({ value, expected }) => Math.round((1e4 * (value - expected)) / N))).toEqual(deviations);
});

test.each([
  [6, 5],
  [4, 9],
  [10, 2],
])("the law of %d draws from %d equals an enumeration", (n, size) => {
  const counts = everySequence(n, size).map((draws) => new Set(draws).size);
  const { mean, variance } = distinctMoments(n, size);
  expect(mean).toBeCloseTo(counts.reduce((a, b) => a + b) / counts.length, 10);
  expect(variance).toBeCloseTo(counts.reduce((sum, count) => sum + (count - mean) ** 2, 0) / counts.length, 10);
  for (const count of new Set(counts)) {
    const { left, right } = sharesAround(counts, count);
    expect(tailsOf(distinctLaw(n, size).tails(count))).toEqual({
      left: expect.closeTo(left, 10),
      right: expect.closeTo(right, 10),
    });
  }
});

test("the approximate law errs on the safe side of the exact one, and not by much", () => {
  const [n, size] = [6000, 6000];
  const masses = [1];
  for (let draw = 0; draw < n; draw++) {
    masses.push(0);
    for (let s = masses.length - 1; s >= 0; s--)
      masses[s] =
        masses[s] < 1e-200 && !(masses[s - 1] > 1e-200)
          ? 0
          : (masses[s] * s + (masses[s - 1] ?? 0) * (size - s + 1)) / size;
  }
  const law = distinctLaw(n, size);
  expect(law.exact).toBe(false);
  for (const distance of [25, 75, 150]) {
    const [low, high] = [3793 - distance, 3793 + distance];
    const left = law.tails(low).logLeft / Math.log(masses.slice(0, low + 1).reduce((a, b) => a + b));
    const right = law.tails(high).logRight / Math.log(masses.slice(high).reduce((a, b) => a + b));
    for (const ratio of [left, right]) expect(ratio > 0.9 && ratio < 1.01, `${distance}: ${ratio}`).toBe(true);
  }
});

test("a full-period generator that gives out its whole state repeats too seldom", () => {
  const { statistics, finding } = measure(distinctValues, {}, lcg, { generatorParams: { a: 21, c: 7, m: 1000 } });
  expect(statistics[0].p).toBeLessThan(1e-10);
  expect(finding).toMatch(/^Values repeat too seldom: 1,000 draws reach 1,000 of/);
});
