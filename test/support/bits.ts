// Plain readings of a stream, and the checks that the tests of bit strings share.
import { chiSquare } from "@rngcrush/core";
import { measure, soundGenerator } from "@rngcrush/core/testing";
import { expect } from "vitest";

export function soundWords(count, seed = 7n) {
  const words = new Uint32Array(count);
  soundGenerator.create(seed).fill(words);
  return words;
}

/** Sound words, then stretches that are sparse, dense, all zeros, all ones and periodic, for the rare paths. */
export function roughWords(count) {
  const [a, b] = [soundWords(count, 8n), soundWords(count, 9n)];
  const kinds = [(i) => a[i], (i) => a[i] & b[i], (i) => a[i] | b[i], () => 0, () => ~0, (i) => a[i % 3]];
  return a.map((_, i) => kinds[i % 1000 < 500 ? 0 : Math.floor(i / 100) % 6](i));
}

/** The fields of these words as one array of bits. */
export function bitsOf(words, { skipBits, bits }) {
  const string = [];
  for (const word of words) for (let i = 0; i < bits; i++) string.push((word >>> (31 - skipBits - i)) & 1);
  return string;
}

/** The first `count` strings of `length` bits, each starting at a new word. */
export function stringsOf(words, field, length, count) {
  const size = Math.ceil(length / field.bits);
  const string = (_, i) => bitsOf(words.subarray(i * size, (i + 1) * size), field).slice(0, length);
  return Array.from({ length: count }, string);
}

export const digitOf = (word, { skipBits, divisions }) =>
  Math.floor((((word / 2 ** 32) * 2 ** skipBits) % 1) * divisions);

export const sum = (terms) => terms.reduce((total, term) => total + term, 0);

/** Ways to cut words into blocks, for every path of the kernel that weighs them. */
export const BLOCK_LAYOUTS = [
  { skipBits: 0, bits: 32, blockBits: 32 },
  { skipBits: 2, bits: 30, blockBits: 30 },
  { skipBits: 1, bits: 30, blockBits: 7 },
  { skipBits: 0, bits: 32, blockBits: 1 },
  { skipBits: 4, bits: 20, blockBits: 19 },
  { skipBits: 20, bits: 10, blockBits: 11 },
  { skipBits: 31, bits: 1, blockBits: 16 },
  { skipBits: 0, bits: 32, blockBits: 640 },
  { skipBits: 9, bits: 3, blockBits: 1000 },
];

export function plainWeights(words, layout, blocks) {
  const { bits, blockBits } = layout;
  if (blockBits >= bits) return stringsOf(words, layout, blockBits, blocks).map(sum);
  const perWord = Math.floor(bits / blockBits);
  return Array.from({ length: blocks }, (_, i) => {
    const end = bits - (i % perWord) * blockBits;
    return sum(bitsOf([words[Math.floor(i / perWord)]], layout).slice(end - blockBits, end));
  });
}

export function histogram(values, classes) {
  const counts = new Float64Array(classes);
  for (const value of values) counts[value]++;
  return counts;
}

/** The test's measurement, which must be the same in whole blocks and in blocks cut at many places. */
export function measureCut(plugin, params, words) {
  let cuts = 0;
  const whole = measure(plugin, params, words);
  const cut = measure(plugin, params, words, { cut: () => 1 + ((cuts += 37) % 151) });
  expect(whole.skip).toBeUndefined();
  expect(cut.statistics.map(({ value }) => value)).toEqual(whole.statistics.map(({ value }) => value));
  expect(cut.words).toBe(whole.words);
  return whole;
}

/** The statistic must be that of these plainly computed values against this law. */
export function expectChiSquare(statistic, values, law) {
  const expected = law.map((chance) => chance * values.length);
  const plain = chiSquare(histogram(values, law.length), expected);
  expect(statistic.classes.observed).toEqual(plain.classes.observed);
  expect(statistic.value).toBeCloseTo(plain.value, 6);
}

export function expectClose(actual, expected) {
  expect(actual.length).toBe(expected.length);
  expected.forEach((each, i) => expect(actual[i], `class ${i}`).toBeCloseTo(each, 13));
}

/** Two replications, the second after a reset, must add up to two fresh readings. */
export function expectFreshReplications(plugin, params) {
  const words = soundWords(200000);
  const first = measure(plugin, params, words);
  const second = measure(plugin, params, words.subarray(first.words));
  const both = measure(plugin, { ...params, replications: 2 }, words);
  const [{ law, value }] = both.statistics;
  const total = first.statistics[0].value + second.statistics[0].value;
  expect(value).toBeCloseTo(law === "normal" ? total / Math.SQRT2 : total, 9);
  expect(both.words).toBe(first.words + second.words);
}
