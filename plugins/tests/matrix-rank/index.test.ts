import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import {
  expectClose,
  expectFreshReplications,
  histogram,
  measureCut,
  roughWords,
  soundWords,
  stringsOf,
} from "../../../test/support/bits.ts";
import { matchesTestU01 } from "../../../test/support/testu01.ts";
import matrixRank from "./index.ts";
import { rankLaw } from "./law.ts";
import { createRanker } from "./ranker.ts";

matchesTestU01(matrixRank);

function plainRank(rows) {
  const basis = [];
  for (let row of rows) {
    for (const pivot of basis) if ((row ^ pivot) < row) row ^= pivot;
    if (row) basis.push(row);
  }
  return basis.length;
}

test.each([
  { skipBits: 24, bits: 8, rows: 6, columns: 8 },
  { skipBits: 0, bits: 32, rows: 5, columns: 3 },
  { skipBits: 31, bits: 1, rows: 31, columns: 31 },
  { skipBits: 0, bits: 32, rows: 65, columns: 64 },
  { skipBits: 3, bits: 7, rows: 63, columns: 65 },
  { skipBits: 0, bits: 32, rows: 128, columns: 128 },
  { skipBits: 31, bits: 1, rows: 130, columns: 129 },
  { skipBits: 9, bits: 17, rows: 257, columns: 259 },
  { skipBits: 1, bits: 31, rows: 531, columns: 530 },
])("the kernels find the ranks that plain elimination does: %o", (shape) => {
  const { bits, rows, columns } = shape;
  const size = rows * Math.ceil(columns / bits);
  const ranker = createRanker(shape);
  const matrices = Math.ceil(600 / rows);
  for (const stream of [soundWords(matrices * size), roughWords(matrices * size), new Uint32Array(size)]) {
    for (let at = 0; at < stream.length; at += size) {
      const words = stream.subarray(at, at + size);
      ranker.reset();
      ranker.update(words);
      const plain = plainRank(stringsOf(words, shape, columns, rows).map((row) => BigInt(`0b${row.join("")}`)));
      expect(ranker.ranks().indexOf(1)).toBe(plain);
    }
  }
});

test.each([20, 70])("blocks may be cut anywhere, and each replication starts afresh: side %i", (side) => {
  const params = { samples: 60, bits: 9, rows: side, columns: side };
  measureCut(matrixRank, params, soundWords(40000));
  expectFreshReplications(matrixRank, params);
});

test("the law is that of all 3 × 4 matrices", () => {
  const ranks = Array.from({ length: 4096 }, (_, m) => plainRank([m & 15, (m >> 4) & 15, m >> 8]));
  const shares = histogram(ranks, 4).map((count) => count / 4096);
  expectClose(rankLaw(3, 4), shares);
  expectClose(rankLaw(4, 3), shares);
});

test("the exact statistic counts the full ranks, with the tails of a plain binomial sum", () => {
  const words = soundWords(36 * 3);
  const rowsOf = (m) => [...words.subarray(3 * m, 3 * m + 3)].map((word) => word >>> 29);
  const count = Array.from({ length: 36 }, (_, m) => plainRank(rowsOf(m))).filter((rank) => rank === 3).length;
  // 168 of the 512 matrices of this size are invertible.
  let masses = [1];
  for (let i = 0; i < 36; i++)
    masses = [...masses, 0].map((mass, k) => (mass * 344 + (masses[k - 1] ?? 0) * 168) / 512);
  const tails = [masses.slice(0, count + 1), masses.slice(count)].map((part) => part.reduce((a, b) => a + b));

  const params = { samples: 36, bits: 3, rows: 3, columns: 3, exact: true };
  const [{ value, shape, logLeft, logRight }] = measure(matrixRank, params, words).statistics;
  expect([value, shape]).toEqual([count, "discrete"]);
  expectClose([Math.exp(logLeft), Math.exp(logRight)], tails);
});

test("a linear recurrence is found, with its order", () => {
  const words = soundWords(50 * 100 * 100);
  for (let i = 41; i < words.length; i++) words[i] = words[i - 41] ^ words[i - 3];
  const measured = measure(matrixRank, { samples: 50, bits: 1, rows: 100, columns: 100 }, words);
  expect(measured.flawed).toBe(true);
  expect(measured.finding).toMatch(/50 of 50 had a rank of at most 41:/);
  expect(
    measure(matrixRank, { samples: 50, bits: 1, rows: 100, columns: 100 }, soundWords(5e5)).flawed,
  ).toBeFalsy();
});

test.each([
  [{ samples: 1000, bits: 30, rows: 30, columns: 60 }, /samples must be above/],
  [{ samples: 1000, skipBits: 3, bits: 30, rows: 30, columns: 30 }, /skipBits \+ bits must be at most 32/],
])("refuses %o", (params, message) => {
  expect(() => measure(matrixRank, params, new Uint32Array(0))).toThrow(message);
});
