import { measure } from "@rngcrush/core/testing";
import quadratic from "@rngcrush/generator-quadratic";
import { expect, test } from "vitest";
import { DEY, everyCongruence, inspect, MINSTD, MMIX, theoryCases } from "../../../test/support/theory.ts";
import potency from "./index.ts";

test.each(theoryCases)("gives the reference values of $a, $c, $m", (each) => {
  expect(inspect(potency, each).facts).toEqual({
    potency: each.potency,
    descentProbability: each.descentProbability,
  });
});

test("counts the descents of every congruence up to m = 12", () => {
  for (const { a, c, m } of everyCongruence(12)) {
    const [top, bottom = 1] = inspect(potency, { a, c, m }).facts.descentProbability.split("/").map(Number);
    expect((top * m) / bottom).toBe([...Array(m).keys()].filter((x) => (a * x + c) % m < x).length);
  }
});

test("fails a potency below 5, and nothing else", () => {
  for (const each of DEY) expect(inspect(potency, each).finding).toMatch("The potency is 2");
  expect(inspect(potency, { a: 257, c: 1, m: "2^32" })).toMatchObject({ flawed: true, facts: { potency: 4 } });
  for (const each of [MINSTD, MMIX, { a: 129, c: 1, m: "2^32" }])
    expect(inspect(potency, each).flawed).toBeUndefined();
  expect(inspect(potency, MINSTD).facts.potency).toBeNull();
});

test("does not apply to a quadratic", () => expect(measure(potency, {}, quadratic).skip).toMatch("quadratic"));
