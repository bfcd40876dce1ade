import { expect, test } from "vitest";
import { andersonDarling, andersonDarlingStatistic, andersonDarlingTails } from "./anderson-darling.ts";

// Anderson and Darling's series for an endless sample, by mpmath.
test.each([
  [0.02, "logLeft", 2.3021047e-26, 1e-3],
  [0.1, "logLeft", 2.8078105e-5, 1e-3],
  [0.33, "logLeft", 0.085960931, 3e-3],
  [1.27, "logRight", 0.24232692, 1e-4],
  [2.492, "logRight", 0.050022186, 1e-4],
  [4.4, "logRight", 0.0055760111, 1e-4],
  [8, "logRight", 0.00011381416, 0.02],
  [20, "logRight", 4.4650715e-10, 0.01],
])("the limit law at %d", (value, side, tail, error) => {
  expect(Math.abs(andersonDarlingTails(value, 1e9)[side] - Math.log(tail))).toBeLessThan(error);
});

// By importance sampling from shifted logistic laws, in NumPy; good to a few per cent.
test.each([
  [2, 10, 2.45e-5],
  [2, 50, 1.05e-22],
  [5, 20, 7.36e-10],
  [10, 7, 3.59e-4],
  [30, 20, 4.89e-10],
])("the far tail for %i numbers at %d is a little above the true one", (n, value, tail) => {
  const ratio = Math.exp(andersonDarlingTails(value, n).logRight) / tail;
  expect(ratio).toBeGreaterThan(1);
  expect(ratio).toBeLessThan(1.25);
});

test("one number is as unlikely as its distance from the middle", () => {
  expect(Math.exp(andersonDarling([0.1]).logRight)).toBeCloseTo(0.2, 12);
  expect(andersonDarling([1e-12]).logRight).toBeCloseTo(Math.log(2e-12), 9);
});

test("A² is its defining integral", () => {
  const numbers = [0.9, 0.15, 0.4];
  let integral = 0;
  for (let u = 0.5e-5; u < 1; u += 1e-5) {
    integral += (1e-5 * (numbers.filter((each) => each < u).length / 3 - u) ** 2) / (u * (1 - u));
  }
  expect(andersonDarling(numbers).value).toBeCloseTo(3 * integral, 7);
});

test("the 5% critical value is Anderson and Darling's 2.492", () => {
  expect(andersonDarlingStatistic(1, 1e6).critical(0.05).high).toBeCloseTo(2.492, 2);
});

test.each([1, 2, 10, 1e7])("the right tail for %i numbers falls steadily and stays finite", (n) => {
  const tails = Array.from({ length: 400 }, (_, i) => andersonDarlingTails(0.011 * 1.04 ** i, n).logRight);
  expect(tails.every((tail, i) => Number.isFinite(tail) && tail <= (tails[i - 1] ?? 0))).toBe(true);
});
