import { gcd } from "@rngcrush/core";
import { expect, test } from "vitest";
import { DEY, everyCongruence, inspect, MINSTD, MMIX, RANDU, theoryCases } from "../../../test/support/theory.ts";
import dedekind from "./index.ts";

test.each(theoryCases)("gives the reference correlation of $a, $c, $m", (each) => {
  expect(inspect(dedekind, each).facts.serialCorrelation).toBe(each.serialCorrelation);
});

test("equals the plain sums for every congruence up to m = 14", () => {
  for (const { a, c, m } of everyCongruence(14)) {
    const { facts, skip } = inspect(dedekind, { a, c, m });
    expect(skip === undefined).toBe(gcd(BigInt(a), BigInt(m)) === 1n);
    if (skip) continue;
    const sum = (term) => [...Array(m).keys()].reduce((total, x) => total + term(x), 0);
    const centred = (term) => m * sum(term) - sum((x) => x) ** 2;
    expect(facts.approximately).toBe(centred((x) => x * ((a * x + c) % m)) / centred((x) => x * x));
  }
});

test("gives Knuth's 1/4 for a = 2^34 + 1, and fails it, but not a correlation too small to matter", () => {
  const { facts, flawed } = inspect(dedekind, DEY[0]);
  expect(facts.approximately).toBeCloseTo(0.25, 8);
  expect(flawed).toBe(true);
  for (const each of [DEY[1], MINSTD, MMIX, RANDU]) expect(inspect(dedekind, each).flawed).toBeUndefined();
});
