import { expect, test } from "vitest";
import { soundGenerator } from "../testing/sound.ts";
import { RecurrenceFinder } from "./massey.ts";

/** Massey's algorithm as published. */
function plain(bits) {
  const current = [1];
  let [previous, complexity, last] = [[1], 0, -1];
  const jumps = Array(64).fill(0);
  bits.forEach((_, n) => {
    if (!current.reduce((sum, c, i) => sum ^ (c & bits[n - i]), 0)) return;
    const before = [...current];
    previous.forEach((b, i) => (current[n - last + i] ^= b));
    if (2 * complexity > n) return;
    jumps[Math.min(63, n + 1 - 2 * complexity)]++;
    [complexity, previous, last] = [n + 1 - complexity, before, n];
  });
  return { complexity, jumps };
}

function randomBits(length, chance = 0.5) {
  const words = new Uint32Array(length);
  soundGenerator.create(BigInt(length)).fill(words);
  return Uint8Array.from(words, (word) => +(word < chance * 2 ** 32));
}

test("the kernel equals the published algorithm, on one finder used again and again", () => {
  const finder = new RecurrenceFinder(3000);
  for (const length of [3000, 1, 2, 63, 511, 512, 513, 1024, 1537]) {
    for (const chance of [0.5, 0.002, 0, 1]) {
      const bits = randomBits(length, chance);
      finder.bits.set(bits);
      const { complexity, jumps } = finder.profile(length);
      expect({ complexity, jumps: [...jumps] }).toEqual(plain(bits));
    }
  }
});

test.each([[[1, 2]], [[5, 17]], [[103, 250]], [[471, 1586, 6988, 9689]]])("it gives back the lags %j", (lags) => {
  const degree = lags.at(-1);
  const bits = randomBits(2 * degree + 100);
  bits[0] = 1;
  for (let n = degree; n < bits.length; n++) bits[n] = lags.reduce((sum, lag) => sum ^ bits[n - lag], 0);
  const finder = new RecurrenceFinder(4 * degree + 200);
  finder.bits.set(bits);
  expect(finder.profile(bits.length).complexity).toBe(degree);
  finder.bits.set(bits);
  expect(finder.lags(degree)).toEqual(lags);
});
