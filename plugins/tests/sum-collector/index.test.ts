import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import {
  expectChiSquare,
  expectFreshReplications,
  measureCut,
  roughWords,
  soundWords,
  sum,
} from "../../../test/support/bits.ts";
import { failsDegenerateStreams, groupsOf } from "../../../test/support/sorting.ts";
import { matchesTestU01 } from "../../../test/support/testu01.ts";
import sumCollector from "./index.ts";
import { drawsLaw, MAX_DRAWS } from "./law.ts";

matchesTestU01(sumCollector);

failsDegenerateStreams(sumCollector, { samples: 2000, threshold: 10 }, 2000 * MAX_DRAWS);

function plainLengths(words, { samples, skipBits, threshold }) {
  const numbers = groupsOf(words, 1, skipBits);
  let at = 0;
  return Array.from({ length: samples }, () => {
    const first = at;
    for (let total = 0; total <= threshold && at - first < MAX_DRAWS;) total += numbers[at++][0];
    return at - first;
  });
}

const STREAMS = {
  rough: roughWords(30_000),
  // Sums of these often land on the threshold, or pass it only by their last bits.
  "nearly tied": soundWords(30_000).map((word) => (word & 0xc0000000) | (word % 16 ? 0 : 1)),
};

test.each([
  ["rough", 0, 1],
  ["rough", 3, 2.7],
  ["rough", 17, 7.999],
  ["rough", 0, 10],
  ["nearly tied", 0, 1],
  ["nearly tied", 1, 4.5],
  ["nearly tied", 0, 10],
])("counts as the plain version on a %s stream, less %i bits, up to %d", (stream, skipBits, threshold) => {
  const params = { samples: 800, skipBits, threshold };
  const lengths = plainLengths(STREAMS[stream], params);
  const { statistics, words } = measureCut(sumCollector, params, STREAMS[stream]);
  expect(words).toBe(sum(lengths));
  expectChiSquare(statistics[0], lengths, drawsLaw(threshold));
});

/** The chance that n numbers sum to at most quarters/4, by Irwin and Hall's alternating sum in whole numbers. */
function exactlyWithin(n, quarters) {
  let [total, choices, scale] = [0n, 1n, 1n];
  for (let k = 0; 4 * k <= quarters; k++) {
    total += choices * BigInt(quarters - 4 * k) ** BigInt(n);
    choices = (-choices * BigInt(n - k)) / BigInt(k + 1);
  }
  for (let i = 1; i <= n; i++) scale *= BigInt(4 * i);
  return Number(total) / Number(scale);
}

test.each([1, 1.25, 3.5, 9.75, 10])("the law for threshold %d is exact", (threshold) => {
  const law = drawsLaw(threshold);
  const within = (n) => exactlyWithin(n, 4 * threshold);
  for (let n = 1; n < MAX_DRAWS; n++) expect(law[n]).toBeCloseTo(within(n - 1) - within(n), 14);
  expect(law[MAX_DRAWS] / within(MAX_DRAWS - 1)).toBeCloseTo(1, 12);
});

test("starts each replication afresh", () =>
  expectFreshReplications(sumCollector, { samples: 999, threshold: 3 }));

test.each([
  [{ samples: 19, threshold: 1 }, "expect 10"],
  [{ samples: 1e6, skipBits: 20, threshold: 10 }, "leaves 12"],
])("refuses %o", (params, reason) => {
  expect(() => measure(sumCollector, params, soundWords(1))).toThrow(reason);
});
