import fc from "fast-check";
import { expect, test } from "vitest";
import {
  abs,
  advanceLagged,
  cheapestVector,
  dot,
  formatFraction,
  formatInteger,
  gcd,
  modInverse,
  modPow,
  reduceLattice,
} from "./index.ts";

const seeded = { seed: 1 };

test("modInverse inverts exactly the units, and modPow is a power", () => {
  const property = fc.property(fc.bigInt(-(2n ** 130n), 2n ** 130n), fc.bigInt(2n, 2n ** 128n), (a, m) => {
    const inverse = modInverse(a, m);
    expect(inverse !== undefined).toBe(gcd(a, m) === 1n);
    if (inverse !== undefined) expect((a * inverse - 1n) % m).toBe(0n);
    expect((modPow(a, 13n, m) - a ** 13n) % m).toBe(0n);
  });
  fc.assert(property, seeded);
});

test("writes numbers as people do", () => {
  const numbers = [100n, 2n ** 31n - 1n, 2n ** 64n, 2n ** 34n + 1n, 10n ** 8n + 1n];
  expect(numbers.map(formatInteger)).toEqual(["100", "2^31-1", "2^64", "2^34+1", "100000001"]);
  expect([formatFraction(-6n, 16n), formatFraction(0n, 5n), formatFraction(8n, 4n)]).toEqual(["-3/8", "0", "2"]);
});

test("reduces the basis of Wikipedia's LLL example, and refuses dependent rows", () => {
  const reduced = reduceLattice([
    [1n, 1n, 1n],
    [-1n, 0n, 2n],
    [3n, 5n, 6n],
  ]);
  expect(reduced.map((row) => dot(row, row))).toEqual([1n, 2n, 5n]);
  expect(() =>
    reduceLattice([
      [1n, 2n],
      [2n, 4n],
    ]),
  ).toThrow("independent");
});

test("finds the vectors that exhaustive search finds, by length and by sum of magnitudes", () => {
  const sum = (vector) => vector.reduce((total, x) => total + abs(x), 0n);
  const property = fc.property(fc.bigInt(2n, 400n), fc.bigInt(0n, 400n), fc.bigInt(0n, 400n), (m, a, b) => {
    let [shortest, lightest] = [m * m, m];
    for (let y = -20n; y <= 20n; y++) {
      for (let z = y > 0n ? 0n : 1n; z <= 20n; z++) {
        const rest = abs(a * y + b * z) % m;
        const vector = [2n * rest > m ? m - rest : rest, y, z];
        if (dot(vector, vector) < shortest) shortest = dot(vector, vector);
        if (sum(vector) < lightest) lightest = sum(vector);
      }
    }
    const basis = reduceLattice([
      [m, 0n, 0n],
      [-a, 1n, 0n],
      [-b, 0n, 1n],
    ]);
    const found = cheapestVector(basis);
    expect(dot(found, found)).toBe(shortest);
    expect(sum(cheapestVector(basis, sum, (cost) => cost * cost))).toBe(lightest);
  });
  fc.assert(property, seeded);
});

test("advanceLagged gives the 100th and 101st Fibonacci numbers", () => {
  expect(advanceLagged([0n, 1n], 1, 2n ** 128n, 100n)).toEqual([354224848179261915075n, 573147844013817084101n]);
});
