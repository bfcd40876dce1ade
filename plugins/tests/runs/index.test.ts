import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import {
  everySequence,
  measureValues,
  sharesAround,
  soundValues,
  tailsOf,
} from "../../../test/support/samples.ts";
import { matchesTestU01 } from "../../../test/support/testu01.ts";
import runs from "./index.ts";
import { independentStatistic, runLengths } from "./lengths.ts";
import { runMoments, upDownStatistic } from "./up-down.ts";

matchesTestU01(runs);

test.each([
  [0, "up"],
  [0, "down"],
  [20, "up"],
  [20, "down"],
])("the kernel counts as a plain loop does, wherever blocks are cut: skipBits %d, %s", (skipBits, direction) => {
  const words = Uint32Array.from(soundValues(40_000), (u) => u * 2 ** 32).fill(7, 500, 700);
  const values = Float64Array.from(words, (word) => (word << skipBits) >>> 0);
  let cuts = 0;
  const cut = () => 1 + ((cuts += 37) % 151);
  const [{ classes }] = measure(runs, { samples: words.length, skipBits, direction }, words, { cut }).statistics;
  expect(classes.observed).toEqual(runLengths(values, direction === "up", false));
});

test("ties among few bits are allowed for", () => {
  const [{ classes }] = measureValues(runs, { samples: 1e6, skipBits: 20 }, soundValues(1e6)).statistics;
  // A run ends wherever the next value is strictly smaller.
  expect(classes.expected.reduce((a, b) => a + b)).toBeCloseTo((1e6 * (1 - 1 / 4096)) / 2, 5);
});

const turns = (values) =>
  values.filter((x, i) => i > 1 && x < values[i - 1] !== values[i - 1] < values[i - 2]).length;

test.each([
  ["permutations", everySequence(6, 6).filter((values) => new Set(values).size === 6), 2 ** 53],
  ["three-valued sequences", everySequence(8, 3), 3],
  ["coin tosses", everySequence(12, 2), 2],
])("the law of runs up and down equals an enumeration of %s", (_, sequences, levels) => {
  const counts = sequences.map((values) => turns(values) + 1);
  const mean = counts.reduce((a, b) => a + b) / counts.length;
  const variance = counts.reduce((sum, count) => sum + (count - mean) ** 2, 0) / counts.length;
  expect(runMoments(sequences[0].length, levels)).toEqual({
    mean: expect.closeTo(mean, 9),
    variance: expect.closeTo(variance, 9),
  });
  for (const count of new Set(counts)) {
    const values = sequences[counts.indexOf(count)].map((k) => k / Math.min(levels, 6));
    const [statistic] = measureValues(runs, {}, values, levels).statistics;
    const { left, right } = sharesAround(counts, count);
    expect(statistic.value).toBe(count);
    expect(tailsOf(statistic)).toEqual({ left: expect.closeTo(left, 10), right: expect.closeTo(right, 10) });
  }
});

test("the normal law takes over from the exact one without a jump", () => {
  // Three more numbers add two runs on average.
  const [exact, normal] = [upDownStatistic(97, 170, 100), upDownStatistic(99, 173, 100)];
  expect(Math.abs(exact.logLeft - normal.logLeft)).toBeLessThan(0.1);
});

test("independent runs of a die have the chances that an enumeration gives", () => {
  const lengths = everySequence(6, 6).map((faces) => [...faces, -1].findIndex((face, i) => face < faces[i - 1]));
  const observed = [1, 2, 3, 4, 5, 6].map((k) => lengths.filter((length) => length === k).length);
  expect(independentStatistic(observed, 6)).toMatchObject({ value: expect.closeTo(0, 9), df: 5 });
});

test("a few long runs have a far heavier tail than the chi-square law gives them", () => {
  const values = soundValues(10_000);
  for (const start of [100, 200, 300, 400, 500]) values.subarray(start, start + 9).sort();
  const [, { value, p }] = measureValues(runs, {}, values).statistics;
  expect(value).toBeGreaterThan(60);
  expect(p).toBeGreaterThan(1e-10);
});
