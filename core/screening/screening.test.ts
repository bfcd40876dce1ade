import { expect, test } from "vitest";
import { binomialTails } from "../stats/tails.ts";
import { describeShare, formatList, formatRatio } from "./phrases.ts";
import { bitView, valueView } from "./view.ts";
import { binomialLook, worstLook } from "./worst.ts";

test.each([
  [2 ** 16, 0.5],
  [2 ** 22, 0.003],
  [2 ** 30, 1 / 3],
])("for %i trials at %f, the quick bound is never below the exact tail, nor far above", (trials, chance) => {
  for (let score = -8; score <= 8; score += 0.5) {
    const count = Math.round(trials * chance + score * Math.sqrt(trials * chance * (1 - chance)));
    const { logLeft, logRight } = binomialTails(count, trials, chance);
    const excess = binomialLook(count, trials, chance, 1).logChance - Math.min(logLeft, logRight) - Math.LN2;
    expect(excess).toBeGreaterThanOrEqual(0);
    expect(excess).toBeLessThan(0.1);
  }
});

test("the worst of several looks pays for all of them", () => {
  const looks = [0.5, 1e-4, 0.2].map((chance, value) => ({ value, logChance: Math.log(chance) }));
  const { statistic } = worstLook("worst", looks);
  expect(statistic.value).toBe(1);
  expect(Math.exp(statistic.logRight)).toBeCloseTo(3e-4, 12);
});

const packed = (levels, wordsPerDraw) => ({ wordBits: 32, levels, declared: true, packed: true, wordsPerDraw });

test.each([6, 49, 10 ** 9, 2 ** 32 - 5])("a view gives back each whole number below %i", (levels) => {
  const whole = Array.from({ length: 999 }, (_, i) => Math.round((i * (levels - 1)) / 998));
  const numbers = valueView(packed(levels, 0.5)).numbers(Float64Array.from(whole, (k) => k / levels));
  expect([...numbers]).toEqual(whole);
});

test("a view drops the bits that a source does not claim", () => {
  const view = bitView({ wordBits: 30, levels: 2 ** 30, declared: true, packed: false, wordsPerDraw: 1 });
  expect([...view.numbers(Uint32Array.of(0xffffffff, 7, 3))]).toEqual([2 ** 30 - 1, 1, 0]);
});

test("a packed source is asked for about as many draws as any other", () => {
  expect(bitView(packed(16, 1 / 8)).count(2 ** 24)).toBe(2 ** 21);
  expect(bitView(packed(2 ** 15, 15 / 32)).count(2 ** 24)).toBe(2 ** 24);
});

test("phrases keep the digits that matter", () => {
  expect(describeShare(500123, 1e6, "draws")).toBe("in 50.012% of 1,000,000 draws");
  expect(describeShare(999999, 1e6, "draws")).toBe("in 99.99990% of 1,000,000 draws");
  expect([1.25, 0.5, 3].map(formatRatio)).toEqual([
    "25% more often than",
    "50% less often than",
    "3 times as often as",
  ]);
  expect(formatList([1, 2, 3, 4, 5, 6, 7])).toBe("1, 2, 3, 4, 5 and 2 more");
});
