import { normalTails } from "@rngcrush/core";
import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import {
  bitsOf,
  expectFreshReplications,
  histogram,
  measureCut,
  soundWords,
  sum,
} from "../../../test/support/bits.ts";
import { matchesTestU01 } from "../../../test/support/testu01.ts";
import bitRuns from "./index.ts";

matchesTestU01(bitRuns);

test.each([
  { skipBits: 0, bits: 32 },
  { skipBits: 1, bits: 30 },
  { skipBits: 20, bits: 7 },
  { skipBits: 3, bits: 22 },
  { skipBits: 31, bits: 1 },
])("the kernel counts as a plain loop does, wherever blocks are cut: %o", (field) => {
  const words = soundWords(30000).fill(0, 50, 55).fill(~0, 70, 75);
  for (const first of [0, ~0]) {
    words[0] = first;
    const measured = measureCut(bitRuns, { samples: 5000, ...field }, words);
    const runsIn = (count) => bitsOf(words.subarray(0, count), field).join("").match(/0+|1+/g);
    const lengths = (runs, bit) => runs.filter((run) => run[0] === bit).map((run) => Math.min(run.length, 9) - 1);
    expect(lengths(runsIn(measured.words - 1), "1").length).toBeLessThan(5000);
    expect(lengths(runsIn(measured.words), "1").length).toBeGreaterThanOrEqual(5000);
    const ended = runsIn(measured.words).slice(0, -1);
    const counts = ["0", "1"].flatMap((bit) => [...histogram(lengths(ended, bit), 9)]);
    expect(measured.statistics[0].classes.observed).toEqual(counts);
  }
});

test("the tails are uniform on a sound source, though TestU01's count has half the variance", () => {
  const words = soundWords(1000 * 400);
  const readings = Array.from({ length: 1000 }, (_, i) => {
    return measure(bitRuns, { samples: 2000, bits: 32 }, words.subarray(400 * i)).statistics;
  });
  const mean = (term) => sum(readings.map(term)) / readings.length;
  // Each bound is four standard errors.
  for (const i of [0, 1]) {
    expect(Math.abs(mean((each) => Math.exp(each[i].logRight)) - 0.5)).toBeLessThan(4 * Math.sqrt(1 / 12 / 1000));
    expect(Math.abs(mean((each) => -each[i].logRight) - 1)).toBeLessThan(4 * Math.sqrt(1 / 1000));
  }
  expect(Math.abs(mean((each) => each[1].value ** 2) - 0.5)).toBeLessThan(4 * Math.sqrt(0.5 / 1000));
});

test("each replication starts afresh, and their p stays TestU01's", () => {
  expectFreshReplications(bitRuns, { samples: 2000, bits: 30 });
  const [, { value, p }] = measure(
    bitRuns,
    { samples: 2000, bits: 30, replications: 3 },
    soundWords(1000),
  ).statistics;
  expect(p).toBeCloseTo(Math.exp(normalTails(value).logRight), 12);
});

test.each([0, ~0, 0x55555555])("the constant word %i fails instead of hanging", (word) => {
  const measured = measure(bitRuns, { samples: 1000, bits: 32, replications: 2 }, new Uint32Array(1e4).fill(word));
  const { logLeft, logRight } = measured.statistics.at(-1);
  expect(Math.min(logLeft, logRight)).toBeLessThan(Math.log(1e-10));
});
