import { Tally } from "@rngcrush/core";
import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import {
  expectFreshReplications,
  histogram,
  measureCut,
  roughWords,
  soundWords,
  sum,
} from "../../../test/support/bits.ts";
import { failsDegenerateStreams } from "../../../test/support/sorting.ts";
import { matchesTestU01 } from "../../../test/support/testu01.ts";
import gcd from "./index.ts";
import createKernel from "./euclid.wasm.ts";

matchesTestU01(gcd);

failsDegenerateStreams(gcd, { samples: 5000, bits: 12 }, 21_000);

const euclid = (a, b) => (b ? euclid(b, a % b) : a);

/** Each pair's greatest common divisor, or 0 if it holds a 0. */
function plainDivisors(words, { skipBits, bits }) {
  const numbers = words.map((word) => (word << skipBits) >>> (32 - bits));
  return Array.from({ length: words.length / 2 }, (_, i) => {
    const [a, b] = numbers.subarray(2 * i);
    return a && b && euclid(a, b);
  });
}

/** Pairs with huge quotients, large common factors, and the longest chains of remainders. */
function hardNumbers(bits) {
  const top = 2 ** bits - 1;
  const edges = [0, 1, 2, 3, 7, top, top - 1, (top + 1) / 2, (top - 1) / 2, 2 ** 22 + 1, 2 ** 24 - 1];
  // Pell numbers are to least remainders what Fibonacci's are to the usual ones.
  for (let [a, b] = [2, 5]; b <= top; [a, b] = [b, 2 * b + a]) edges.push(b, 3 * b);
  const fitting = edges.filter((edge) => edge <= top);
  return fitting.flatMap((a) => fitting.flatMap((b) => [a, b]));
}

test.each([4, 7, 20, 23, 25, 30, 31, 32])("the kernel finds the plain divisors of %i bits", (bits) => {
  const field = { skipBits: (32 - bits) >> 1, bits };
  const hard = hardNumbers(bits).map((number) => number << (32 - bits - field.skipBits));
  const words = Uint32Array.from([...hard, ...roughWords(4002)]);
  const last = 1000;
  const kernel = createKernel();
  const tally = new Tally(kernel, last + 1);
  const divisors = plainDivisors(words, field).map((divisor) => Math.min(divisor, last));
  const at = kernel.load(words);
  const kept = kernel.call.countDivisors(at, divisors.length, field.skipBits, bits, tally.address, last);
  expect(tally.read()).toEqual(histogram(divisors, last + 1));
  expect(kept).toBe(divisors.filter(Boolean).length);
});

test.each([
  { samples: 30, skipBits: 28, bits: 4 },
  { samples: 701, skipBits: 3, bits: 7 },
  { samples: 3000, skipBits: 0, bits: 32 },
])("passes over zeros and stops at the last pair for %o", (params) => {
  const words = roughWords(12_000);
  const { statistics, words: used } = measureCut(gcd, params, words);
  const read = plainDivisors(words.subarray(0, used), params);
  const { observed } = statistics[0].classes;
  const classes = read.filter(Boolean).map((divisor) => Math.min(divisor, observed.length) - 1);
  expect(read.at(-1)).toBeGreaterThan(0);
  expect(classes).toHaveLength(params.samples);
  expect(observed).toEqual([...histogram(classes, observed.length)]);
});

test.each([4, 5, 6, 8, 9])("the limit is near the law of all pairs of %i bits, at the most samples", (bits) => {
  const samples = Math.floor(2 ** (1.5 * bits - 1));
  const { expected } = measure(gcd, { samples, bits }, soundWords(4 * samples)).statistics[0].classes;
  const exact = expected.map(() => 0);
  const top = 2 ** bits - 1;
  for (let a = 1; a <= top; a++) {
    for (let b = 1; b <= top; b++) exact[Math.min(euclid(a, b), exact.length) - 1] += samples / top ** 2;
  }
  // The error adds this to the statistic's mean: under a quarter of its deviation.
  const shift = sum(expected.map((mean, i) => (exact[i] - mean) ** 2 / mean));
  expect(shift).toBeLessThan(Math.sqrt(2 * (expected.length - 1)) / 4);
});

test("says so when zeros leave too few pairs", () => {
  const { finding, words } = measure(gcd, { samples: 100, bits: 30 }, new Uint32Array(1000));
  expect(finding).toContain("over half held a 0");
  expect(words).toBe(600);
});

test("starts each replication afresh", () => expectFreshReplications(gcd, { samples: 999, bits: 9 }));

test.each([
  [{ samples: 2049, bits: 8 }, "at most 2,048"],
  [{ samples: 2048, bits: 8, replications: 2 }, "take more bits"],
  [{ samples: 100, skipBits: 3, bits: 30 }, "at most 32"],
])("refuses %o", (params, reason) => {
  expect(() => measure(gcd, params, soundWords(1))).toThrow(reason);
});
