import { expect, test } from "vitest";
import { plainCongruential } from "../../../test/support/congruences.ts";
import { DEY, everyCongruence, inspect, MINSTD, MMIX, RANDU } from "../../../test/support/theory.ts";
import hyperplanes from "./index.ts";

test("finds Dey's two lines for x ← 2x mod 11", () => {
  const { facts } = inspect(hyperplanes, { a: 2, m: 11 }, { dimensions: 2 });
  expect(facts).toMatchObject({ planes: ["2"], equation: ["−2·u[n] + u[n+1] = k, for k = −1 to 0"] });
});

test("names RANDU's 15 planes", () => {
  expect(inspect(hyperplanes, RANDU).finding).toMatch(
    "All triples of successive numbers lie on 15 planes, 9·u[n] − 6·u[n+1] + u[n+2] = k, for k = −5 to 9",
  );
});

test("gives Marsaglia's bounds for m = 2^32", () => {
  expect(inspect(hyperplanes, { a: 69069, c: 1, m: "2^32" }).facts.bound.slice(1, 5)).toEqual([
    "2953",
    "566",
    "220",
    "120",
  ]);
});

test("condemns Dey's two, but not multipliers in good standing", () => {
  for (const each of DEY) expect(inspect(hyperplanes, each).flawed).toBe(true);
  const good = [MINSTD, MMIX, { ...MINSTD, a: 48271 }, { a: 69069, c: 1, m: "2^32" }, { a: 69069, m: "2^32" }];
  for (const each of good) expect(inspect(hyperplanes, each).flawed).toBeUndefined();
});

test("the stream lies on the planes named, in every dimension", () => {
  for (const each of [
    { a: 69069n, c: 0n, m: 2n ** 32n },
    { a: 3n ** 80n, c: 7n, m: 2n ** 128n - 159n },
  ]) {
    const x = plainCongruential(each, 1n, 200);
    const { normal, equation, planes } = inspect(hyperplanes, each).facts;
    normal.forEach((h, i) => {
      const [top, bottom] = (/= k \+ (\d+)\/(\d+)/.exec(equation[i])?.slice(1) ?? [0, 1]).map(BigInt);
      const sums = x.slice(8).map((_, n) => h.reduce((sum, hj, j) => sum + BigInt(hj) * x[n + j], 0n));
      expect(sums.filter((sum) => (sum - (top * each.m) / bottom) % each.m !== 0n)).toEqual([]);
      expect(new Set(sums).size).toBeLessThanOrEqual(Number(planes[i]));
    });
  }
});

/** Tries every small normal on the stream itself, and counts the planes of its family that meet the cube. */
function fewestBySearch({ a, c, m }) {
  const x = plainCongruential({ a: BigInt(a), c: BigInt(c), m: BigInt(m) }, 1n, m + 3).map(Number);
  const span = [-4, -3, -2, -1, 0, 1, 2, 3, 4];
  const counts = span
    .flatMap((p) => span.flatMap((q) => span.map((r) => [p, q, r])))
    .map((h) => {
      const residue = (n) => (h[0] * x[n] + h[1] * x[n + 1] + h[2] * x[n + 2] + 12 * m) % m;
      if (!h.some(Boolean) || x.slice(2).some((_, n) => residue(n) !== residue(0))) return Infinity;
      const [low, high] = [Math.min, Math.max].map((side) => h.reduce((sum, each) => sum + side(0, each), 0));
      const levels = Array.from({ length: 25 }, (_, k) => k - 12 + residue(0) / m);
      return levels.filter((level) => level === 0 || (level > low && level < high)).length;
    });
  return Math.min(...counts);
}

test("finds as few planes for triples as exhaustive search does", () => {
  for (const each of [...everyCongruence(32)].filter((_, i) => i % 53 === 0)) {
    expect(Number(inspect(hyperplanes, each, { dimensions: 3 }).facts.planes[1])).toBe(fewestBySearch(each));
  }
});
