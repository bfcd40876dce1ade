import { normalTails } from "@rngcrush/core";
import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { expectFreshReplications, measureCut, roughWords, soundWords, sum } from "../../../test/support/bits.ts";
import { failsDegenerateStreams, groupsOf } from "../../../test/support/sorting.ts";
import { matchesTestU01 } from "../../../test/support/testu01.ts";
import sampleCorrelation from "./index.ts";

matchesTestU01(sampleCorrelation);

failsDegenerateStreams(sampleCorrelation, { samples: 1_000_000 }, 1_000_000);

test.each([
  { samples: 1001, skipBits: 0, lag: 1 },
  { samples: 5002, skipBits: 7, lag: 3 },
  { samples: 40_003, skipBits: 19, lag: 150 },
  { samples: 60_000, skipBits: 1, lag: 17_001 },
])("gives the plain sum for %o", (params) => {
  const { samples, skipBits, lag } = params;
  const words = roughWords(samples);
  const numbers = groupsOf(words, 1, skipBits).flat();
  const excess = sum(numbers.slice(lag).map((u, i) => u * numbers[i] - 0.25));
  const [{ value }] = measureCut(sampleCorrelation, params, words).statistics;
  expect(value).toBeCloseTo(excess * Math.sqrt(12 / (samples - lag)), 8);
});

/** The variance of the scaled sum, from E[U] = 1/2 and E[U²] = 1/3 over every two products. */
function plainVariance(samples, lag) {
  const pairs = samples - lag;
  let total = 0;
  for (let i = 0; i < pairs; i++) {
    for (let j = 0; j < pairs; j++) {
      const shared = i === j ? 2 : Number(i === j + lag || j === i + lag);
      total += (1 / 3) ** shared * (1 / 2) ** (4 - 2 * shared) - 1 / 16;
    }
  }
  return (12 * total) / pairs;
}

test.each([1, 400, 1500])("takes p from variance 1, and its tails from the true one, at lag %i", (lag) => {
  const samples = lag + 1000;
  const deviation = Math.sqrt(plainVariance(samples, lag));
  for (const replications of [1, 3]) {
    const params = { samples, lag, replications };
    const [{ value, p, logLeft, logRight }] = measure(sampleCorrelation, params, soundWords(7500)).statistics;
    expect(p).toBeCloseTo(Math.exp(normalTails(value).logRight), 12);
    expect(logLeft).toBeCloseTo(normalTails(value / deviation).logLeft, 9);
    expect(logRight).toBeCloseTo(normalTails(value / deviation).logRight, 9);
  }
});

test("starts each replication afresh", () =>
  expectFreshReplications(sampleCorrelation, { samples: 20_001, lag: 5 }));

test.each([
  [{ samples: 1099, lag: 100 }, "at least lag + 1000"],
  [{ samples: 1e8, skipBits: 20 }, "leaves 12"],
])("refuses %o", (params, reason) => {
  expect(() => measure(sampleCorrelation, params, soundWords(1))).toThrow(reason);
});
