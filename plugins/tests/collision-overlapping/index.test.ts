import { measure, soundGenerator } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { measureCut, soundWords } from "../../../test/support/bits.ts";
import { failsDegenerateStreams, overlappingCells, repeatsIn } from "../../../test/support/sorting.ts";
import { matchesTestU01 } from "../../../test/support/testu01.ts";
import collisionOverlapping from "./index.ts";
import { countVariance, runTails } from "./law.ts";

matchesTestU01(collisionOverlapping);

failsDegenerateStreams(collisionOverlapping, { samples: 5000, divisions: 1024, dimensions: 2 }, 5000);

test("counts as plain code does", () => {
  const words = soundWords(5000);
  const grid = { skipBits: 8, divisions: 3, dimensions: 12 };
  const { statistics } = measureCut(collisionOverlapping, { samples: 5000, ...grid }, words);
  expect(statistics[0].value).toBe(repeatsIn(overlappingCells(words, grid)));
});

test.each([0.5, 30, 500])("the tails for a mean of %d are those of Panjer's recursion", (mean) => {
  const masses = [Math.exp(-0.75 * mean)];
  for (let x = 1; x < 1500; x++) {
    masses.push(
      masses.reduce((sum, mass, i) => sum + (mass * (x - i) * 0.75 * mean * 0.75 * 0.25 ** (x - i - 1)) / x, 0),
    );
  }
  const logSum = (part) => Math.log(part.reduce((sum, mass) => sum + mass));
  for (const count of [0, 1, mean / 2, mean, 2 * mean + 20].map(Math.round)) {
    expect(runTails(count, mean, 0.25).logLeft).toBeCloseTo(logSum(masses.slice(0, count + 1)), 7);
    expect(runTails(count, mean, 0.25).logRight).toBeCloseTo(logSum(masses.slice(count)), 7);
  }
});

test("on bits, where runs triple the variance, a sound source stays within its tails", () => {
  const params = { samples: 8000, divisions: 2, dimensions: 20 };
  const seeds = Array.from({ length: 300 }, (_, seed) => seed);
  const statistics = seeds.map(
    (seed) => measure(collisionOverlapping, params, soundGenerator, { seed }).statistics[0],
  );
  // Of 300, about 27 should lie beyond 5% on either side.
  const beyond = statistics.filter(({ logLeft, logRight }) => Math.min(logLeft, logRight) < Math.log(0.05)).length;
  expect(Math.abs(beyond - 27)).toBeLessThan(18);
  expect(statistics.filter(({ p }) => p < 0.05 || p > 0.95).length).toBeGreaterThan(70);
});

test("the deviations of OPSO, OQSO and DNA are Marsaglia's 290, 295 and 339, within the error of his simulations", () => {
  const deviation = (divisions, dimensions) =>
    Math.sqrt(countVariance(2 ** 21, { skipBits: 0, divisions, dimensions }));
  expect(deviation(1024, 2)).toBeCloseTo(290, 0);
  expect(deviation(32, 4)).toBeCloseTo(295, 0);
  expect(deviation(4, 10) / 339).toBeCloseTo(1, 1.5);
});
