// Plain versions of what the sorting and counting kernels compute.
import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { soundWords } from "./bits.ts";

export const ascending = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

export const repeatsIn = (keys) => keys.length - new Set(keys).size;

export function repeatedSpacingsIn(keys, length) {
  const days = [...keys].sort(ascending);
  return repeatsIn(days.map((day, i) => (days[i + 1] ?? days[0] + length) - day));
}

/** Each group's numbers in [0, 1), after the skipped bits. */
export function groupsOf(words, size, skipBits = 0) {
  const numbers = Array.from(words, (word) => ((word / 2 ** 32) * 2 ** skipBits) % 1);
  return Array.from({ length: Math.floor(words.length / size) }, (_, i) =>
    numbers.slice(i * size, (i + 1) * size),
  );
}

const cellOf = (point, divisions) =>
  point.reduce((cell, u) => cell * BigInt(divisions) + ((BigInt(u * 2 ** 32) * BigInt(divisions)) >> 32n), 0n);

export const disjointCells = (words, { skipBits, divisions, dimensions }) =>
  groupsOf(words, dimensions, skipBits).map((point) => cellOf(point, divisions));

export function overlappingCells(words, { skipBits, divisions, dimensions }) {
  const numbers = groupsOf(words, 1, skipBits).flat();
  const circle = [...numbers, ...numbers.slice(0, dimensions)];
  return numbers.map((_, i) => cellOf(circle.slice(i, i + dimensions), divisions));
}

/** Knuth's algorithm 3.3.2 P. */
export function orderOf(group) {
  const left = [...group];
  let order = 0;
  while (left.length > 1) {
    const place = left.indexOf(Math.max(...left));
    order = order * left.length + place;
    left[place] = left.at(-1);
    left.pop();
  }
  return order;
}

export function pearson(cells, count) {
  const counts = new Float64Array(count);
  for (const cell of cells) counts[Number(cell)]++;
  const mean = cells.length / count;
  return counts.reduce((sum, seen) => sum + (seen - mean) ** 2 / mean, 0);
}

/** Streams far from uniform, made from sound words. */
export const DEGENERATE = {
  zeros: (words) => words.map(() => 0),
  ones: (words) => words.map(() => 0xffffffff),
  "a short cycle": (words) => words.map((_, i) => words[i % 101]),
  "stuck high bits": (words) => words.map((word) => word >>> 12),
};

/** One test that the plugin fails each of them. */
export function failsDegenerateStreams(plugin, params, words) {
  test.each(Object.entries(DEGENERATE))("fails a stream of %s", (_, spoil) => {
    const { statistics } = measure(plugin, params, spoil(soundWords(words)));
    const tails = statistics.flatMap(({ logLeft, logRight }) => [logLeft, logRight]);
    expect(Math.min(...tails)).toBeLessThan(Math.log(1e-10));
  });
}
