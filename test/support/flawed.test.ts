import { expect, test } from "vitest";
import { seedWords } from "./flawed-parts.ts";
import { flawed, WIDE_MULTIPLIER } from "./flawed.ts";

function stream(id, count = 3000) {
  const words = new Uint32Array(count);
  const instance = flawed[id].create(5n);
  for (let at = 0; at < count; at += 777) instance.fill(words.subarray(at, at + 777));
  return [...words];
}
const seeds = (count) => [...seedWords(5n, count)].map((word) => BigInt(word >>> 0));

test.each([
  ["lcg48", 0x5deece66dn, 11n, 48],
  ["lcg64hi", 6364136223846793005n, 1442695040888963407n, 64],
  ["lcg96hi", WIDE_MULTIPLIER, 1n, 96],
  ["lcg128hi", WIDE_MULTIPLIER, 1n, 128],
])("%s in limbs equals its definition in BigInt", (id, a, c, bits) => {
  let x = seeds(5).reduce((sum, word) => (sum << 32n) | word);
  const next = () => Number((x = BigInt.asUintN(bits, a * x + c)) >> BigInt(bits - 32));
  expect(stream(id)).toEqual(Array.from({ length: 3000 }, next));
});

test("mwc64 equals its definition in BigInt", () => {
  const [low, high] = seeds(2);
  let x = ((1n + (high % 4294957663n)) << 32n) | low;
  const next = () => Number((x = 4294957665n * (x & 0xffffffffn) + (x >> 32n)) & 0xffffffffn);
  expect(stream("mwc64")).toEqual(Array.from({ length: 3000 }, next));
});

test("xorshift128+ in words equals its definition in BigInt", () => {
  const words = seeds(4);
  let [x, y] = [(words[1] << 32n) | words[0], (words[3] << 32n) | words[2]];
  const next = () => {
    const t = BigInt.asUintN(64, x ^ (x << 23n));
    [x, y] = [y, t ^ y ^ (t >> 17n) ^ (y >> 26n)];
    return Number((x + y) & 0xffffffffn);
  };
  expect(stream("xorshift128plus_lo")).toEqual(Array.from({ length: 3000 }, next));
});

test("a lagged generator follows its lags across blocks", () => {
  const x = stream("lfib607_273");
  expect(x.slice(607)).toEqual(x.slice(607).map((_, i) => (x[i] + x[i + 607 - 273]) >>> 0));
});
