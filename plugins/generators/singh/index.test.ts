import { expect, test } from "vitest";
import { start } from "../../../test/support/draws.ts";
import singh from "./index.ts";

const N = 2 ** 15;

function outputs(seed: number, count: number) {
  const words = new Uint32Array(count);
  start(singh, seed).fill(words);
  return words;
}

/** (S − E(S)) / N in units of 10⁻⁴, where S counts the distinct values among n. */
function deviation(seed: number, n: number) {
  const seen = new Uint8Array(N);
  for (const x of outputs(seed, n)) seen[x] = 1;
  return 1e4 * (seen.reduce((sum, x) => sum + x, 0) / N - 1 + (1 - 1 / N) ** n);
}

test("gives the outputs of the paper's listing", () => {
  expect(start(singh).numbers(5)).toEqual([10808, 2825, 26970, 31311, 23786]);
  expect(start(singh, 1027).numbers(5)).toEqual([13334, 27979, 7190, 5783, 1980]);
});

// Table 2 at n = N: seeds 2^p + j, for p = 4 to 14 and j = 1, 3, 5, 7, 9. The minus signs of (4, 5), (5, 9) and
// (12, 3) are missing from the copy that we read.
const TABLE_2 = [
  [-29, -37, -4, -19, 21],
  [-2, 36, 32, -8, -26],
  [-11, 10, -17, -11, -39],
  [1, -12, -6, -3, -31],
  [2, 12, 21, -22, -6],
  [21, -3, 18, 1, -12],
  [-18, -7, 5, -5, 20],
  [-15, 18, -1, -8, -11],
  [4, -6, 7, 28, -45],
  [-23, -43, 1, 11, 40],
  [-8, 11, 23, 3, 22],
].flatMap((row, i) => row.map((printed, k) => ({ seed: 2 ** (i + 4) + 2 * k + 1, printed })));

test("reproduces Table 2", () => {
  for (const { seed, printed } of TABLE_2) expect(Math.abs(deviation(seed, N) - printed)).toBeLessThan(1.5);
  expect([1, 3, 5].map((times) => Math.round(deviation(517, times * N)))).toEqual([18, 14, -13]);
  expect([1, 3, 5].map((times) => Math.round(deviation(1027, times * N)))).toEqual([-8, 12, -14]);
});

test("reproduces Table 3 for seed 517 in groups of 10", () => {
  const x = outputs(517, 100_000);
  const observed = new Array(11).fill(0);
  for (let at = 0; at < x.length; at += 10)
    observed[x.subarray(at, at + 10).filter((each) => each > N / 2).length]++;
  const binomial = [1, 10, 45, 120, 210, 252, 210, 120, 45, 10, 1].map((ways) => (10_000 * ways) / 1024);
  [5, 0, 21, 38, -12, -6, -43, -27, 1, 18, 4].forEach((printed, r) => {
    expect(Math.abs(observed[r] - binomial[r] - printed)).toBeLessThanOrEqual(1);
  });
});

test("every seed of the paper ends in a cycle of 41,416", () => {
  for (const { seed } of TABLE_2) {
    const tail = Buffer.from(outputs(seed, 200_000).buffer, 4 * 150_000);
    expect(tail.indexOf(tail.subarray(0, 64), 1) / 4).toBe(41416);
  }
});
