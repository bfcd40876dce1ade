import { measure, soundGenerator } from "@rngcrush/core/testing";
import quadratic from "@rngcrush/generator-quadratic";
import { expect, test } from "vitest";
import { DEY, everyCongruence, inspect, MINSTD, MMIX, RANDU, theoryCases } from "../../../test/support/theory.ts";
import { fullPeriodConditions } from "./conditions.ts";
import { factor, isPrime } from "./factor.ts";
import fullPeriod from "./index.ts";

function enumerate({ a, c, m, d = 0 }, x: number) {
  const seenAt = new Map<number, number>();
  for (; !seenAt.has(x); x = (d * x * x + a * x + c) % m) seenAt.set(x, seenAt.size);
  return { tail: seenAt.get(x), period: String(seenAt.size - seenAt.get(x)) };
}

test.each(theoryCases)("gives the reference period of $a, $c, $m", ({ periodFromZero, ...generator }) => {
  const { facts, flawed = false } = inspect(fullPeriod, { ...generator, seed: 0 });
  expect([facts.period, flawed]).toEqual([String(periodFromZero), periodFromZero < generator.m]);
});

test("equals enumeration for every linear congruence up to m = 20", () => {
  for (const each of everyCongruence(20)) {
    const seed = (each.a + 3 * each.c) % each.m;
    const { tail, period, fullPeriod: full } = inspect(fullPeriod, { ...each, seed }).facts;
    expect({ tail, period }).toEqual(enumerate(each, seed));
    expect(full).toBe(period === String(each.m));
  }
});

test("a quadratic's conditions hold exactly when enumeration finds period m", () => {
  const wrong = [...everyCongruence(36)].filter(({ a, c, m }) => {
    if (m > 20 && m % 9) return false;
    return Array.from({ length: m }).some((_, d) => {
      const conditions = fullPeriodConditions({ a: BigInt(a), c: BigInt(c), m: BigInt(m), d: BigInt(d) });
      return conditions.every(({ holds }) => holds) !== (enumerate({ a, c, m, d }, 0).period === String(m));
    });
  });
  expect(wrong).toEqual([]);
});

test("walks a quadratic that falls short", () => {
  const generatorParams = { d: 1, a: 0, c: 1, m: 1_000_003 };
  const { facts, flawed } = measure(fullPeriod, {}, quadratic, { generatorParams });
  expect({ ...facts, flawed }).toMatchObject({ ...enumerate(generatorParams, 1), flawed: true });
  expect(measure(fullPeriod, {}, quadratic).facts.fullPeriod).toBe(true);
});

test("names the condition that fails", () => {
  expect(inspect(fullPeriod, { a: 5, c: 2, m: 16 }).finding).toMatch("c and m are both multiples of 2");
  expect(inspect(fullPeriod, { a: 3, c: 1, m: 16 }).finding).toMatch("4 divides m but not a − 1 = 2");
  expect(inspect(fullPeriod, { a: 17, c: 43, m: 100, seed: 27 }).finding).toBe(
    "From seed 27 the period is 4, where this modulus allows 100: a − 1 = 16 has no prime in common with m's divisor 25.",
  );
});

test("passes a generator that has the longest period of its kind", () => {
  expect(inspect(fullPeriod, MINSTD).facts).toMatchObject({ order: "2147483646", primitiveRoot: true });
  expect(inspect(fullPeriod, RANDU).facts).toMatchObject({ period: String(2 ** 29), primitiveRoot: false });
  // Lehmer's own generator, and the period that he gives.
  const lehmer = { a: 23, m: "10^8+1" };
  expect(inspect(fullPeriod, lehmer).facts.period).toBe("5882352");
  for (const each of [MINSTD, RANDU, MMIX, lehmer, ...DEY])
    expect(inspect(fullPeriod, each).flawed).toBeUndefined();
});

test("fails a bad seed, and a multiplier of low order", () => {
  expect(inspect(fullPeriod, { ...MINSTD, seed: 0 }).finding).toMatch("the stream is constant: the seed shares");
  expect(inspect(fullPeriod, { a: 2, m: "2^61-1" })).toMatchObject({ flawed: true, facts: { order: "61" } });
});

test("factors hard numbers, and is not fooled by a strong pseudoprime", () => {
  const primesOf = (n) => factor(n, { steps: 3e6 }).primes.toSorted((p, q) => Number(p - q));
  expect(primesOf(4294967279n * 4294967291n)).toEqual([4294967279n, 4294967291n]);
  expect(primesOf(2n ** 64n + 1n)).toEqual([274177n, 67280421310721n]);
  expect(primesOf((2n ** 61n - 1n) ** 2n)).toEqual([2n ** 61n - 1n, 2n ** 61n - 1n]);
  expect(primesOf(1009n * 1013n * 1019n ** 2n)).toEqual([1009n, 1013n, 1019n, 1019n]);
  expect([3317044064679887385961981n, 2n ** 127n - 1n].map(isPrime)).toEqual([false, true]);
});

test("says what is unknown when factoring outruns its budget", () => {
  const m = (2n ** 61n - 1n) * (2n ** 64n - 59n);
  const budget = { factorSteps: 1000 };
  const { facts, notes, flawed } = inspect(fullPeriod, { a: 3, m }, budget);
  expect({ ...facts, flawed }).toMatchObject({
    period: null,
    order: null,
    unfactored: [String(m)],
    flawed: undefined,
  });
  expect(notes[0]).toMatch("could not be factored");
  expect(inspect(fullPeriod, { a: m - 1n, m }, budget)).toMatchObject({ flawed: true, facts: { period: "2" } });

  // Here m is prime, and it is m − 1 that trial division cannot finish. Its least primitive root is 43.
  const hurried = inspect(fullPeriod, { a: 43, m: "2^127-1" }, { factorSteps: 0 }).facts;
  expect(hurried).toMatchObject({ period: null, primitiveRoot: null, periodDivides: String(2n ** 127n - 2n) });
  expect(inspect(fullPeriod, { a: 43, m: "2^127-1" }).facts.primitiveRoot).toBe(true);
});

test("does not apply to another kind of source", () => {
  expect(measure(fullPeriod, {}, soundGenerator).skip).toMatch("congruential");
});
