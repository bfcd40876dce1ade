import { measure, soundGenerator } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { measureValues, soundValues } from "../../../test/support/samples.ts";
import { matchesTestU01 } from "../../../test/support/testu01.ts";
import gap from "./index.ts";

matchesTestU01(gap);

test.each([
  { skipBits: 0, from: 0.3, to: 0.9 },
  { skipBits: 5, from: 0.75, to: 1 },
  { skipBits: 24, from: 0, to: 0.125 },
])("the kernel counts as a plain loop does, wherever blocks are cut: %o", ({ skipBits, from, to }) => {
  const words = new Uint32Array(20000);
  soundGenerator.create(7n).fill(words);
  let cuts = 0;
  const measured = measure(gap, { samples: 2000, skipBits, from, to }, words, {
    cut: () => 1 + ((cuts += 37) % 151),
  });
  const { observed } = measured.statistics[0].classes;

  const counts = observed.map(() => 0);
  let used = 0;
  for (let gaps = 0, length = 0; gaps < 2000; length++) {
    const u = ((words[used++] / 2 ** 32) * 2 ** skipBits) % 1;
    if (u < from || u >= to) continue;
    counts[Math.min(length, counts.length - 1)]++;
    gaps++;
    length = -1;
  }
  expect(observed).toEqual(counts);
  expect(measured.words).toBe(used);
});

test("a stream that never visits the interval fails instead of hanging", () => {
  const measured = measure(gap, { samples: 1000, from: 0, to: 0.25 }, new Uint32Array(1e5).fill(0xffffffff));
  expect(measured.statistics[0].logLeft).toBeCloseTo(measured.words * Math.log(0.75), 5);
  expect(measured.finding).toMatch(/^Only 0 of/);
});

test("without samples it counts every gap, against the interval's share of the values", () => {
  const values = soundValues(120, 6);
  // Of a die's values, only 1/6 and 2/6 lie in [0.1, 0.5).
  const gaps = [...values]
    .map((u) => (u > 0.1 && u < 0.5 ? "|" : "."))
    .join("")
    .split("|")
    .slice(0, -1);
  const [{ classes }] = measureValues(gap, { from: 0.1, to: 0.5 }, values, 6).statistics;
  expect(classes.observed.slice(0, 2)).toEqual(
    [0, 1].map((length) => gaps.filter((each) => each.length === length).length),
  );
  expect(classes.expected.slice(0, 2)).toEqual(
    [1 / 3, 2 / 9].map((chance) => expect.closeTo(gaps.length * chance, 9)),
  );
});

test("without samples, a sample too small is skipped and one with no visits fails", () => {
  for (const levels of [100, 2 ** 53]) {
    expect(measureValues(gap, { from: 0, to: 0.1 }, soundValues(30, levels), levels).skip).toMatch(/150 would do/);
  }
  expect(measureValues(gap, {}, new Array(50).fill(0.9)).statistics[0].logLeft).toBeCloseTo(-50 * Math.LN2, 9);
});
