import { describe, expect, test } from "vitest";
import { soundWords } from "../../test/support/bits.ts";
import { repeatedSpacingsIn, repeatsIn } from "../../test/support/sorting.ts";
import { KeyStore } from "./key-store.ts";
import { repeatCounter, repeatCounterMemory } from "./repeats.ts";

const random = new BigUint64Array(soundWords(2 * 150_000).buffer);
const bytesOf = (keys) => Buffer.from(keys.buffer, keys.byteOffset, keys.byteLength);

function expectPlainAnswers(keys, bits) {
  const store = new KeyStore(keys.length, bits);
  const fill = () => [0, 1, 1, 778].forEach((at, i, cuts) => store.add(keys.subarray(at, cuts[i + 1])));
  const batches = [];
  fill();
  store.sorted((batch) => batches.push(bytesOf(batch.slice())));
  const sorted = keys.slice().sort();
  expect(Buffer.concat(batches).equals(bytesOf(sorted))).toBe(true);
  fill();
  expect(store.repeats()).toBe(sorted.filter((key, i) => key === sorted[i - 1]).length);
  fill();
  expect(store.repeatedSpacings(1n << BigInt(bits))).toBe(repeatedSpacingsIn(sorted, 1n << BigInt(bits)));
}

describe("sorts and counts as plain code does", () => {
  test.each([
    [1, 64],
    [2, 1],
    [1000, 9],
    [3000, 64],
    [50_000, 3],
    [50_000, 27],
    [90_000, 44],
  ])("%i uniform keys of %i bits", (count, bits) => {
    expectPlainAnswers(
      random.slice(0, count).map((key) => key >> BigInt(64 - bits)),
      bits,
    );
  });

  test.each(
    Object.entries({
      equal: () => 0xfedcba9876543210n,
      "in a short cycle": (_, i) => random[i % 3],
      "in one bucket": (key) => key >> 30n,
      "in clusters within clusters": (key, i) => (i % 50 ? key & 0xffn : key >> (key % 64n)),
      "in tight clusters": (key) => key & 0xf0000000000fffffn,
      "evenly spaced": (_, i) => BigInt(i) << 40n,
    }),
  )("keys that are %s", (_, shape) => expectPlainAnswers(random.map(shape), 64));
});

test("refuses more keys than it was made for", () => {
  expect(() => new KeyStore(10, 64).add(random.subarray(0, 11))).toThrow("holds 10 keys");
});

test.each([999n, 1n << 24n])("repeats among %i cells are counted afresh each time", (cells) => {
  const counter = repeatCounter(9000, cells);
  for (const from of [0, 9000]) {
    const keys = random.slice(from, from + 9000).map((key) => key % cells);
    counter.add(keys);
    expect(counter.repeats()).toBe(repeatsIn(keys));
  }
});

test("memory grows no faster than the keys", () => {
  expect(KeyStore.memory(2e8, 64)).toBeLessThan(7.5 * 2e8);
  expect(KeyStore.memory(KeyStore.MAX_KEYS, 64)).toBeLessThan(2 ** 32);
  expect(repeatCounterMemory(1e9, 1n << 32n)).toBeLessThan(2 ** 29.01);
});
