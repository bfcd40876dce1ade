import { run } from "@rngcrush/core";
import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import {
  bitsOf,
  expectFreshReplications,
  measureCut,
  roughWords,
  soundWords,
} from "../../../test/support/bits.ts";
import { DEGENERATE, failsDegenerateStreams } from "../../../test/support/sorting.ts";
import { matchesTestU01 } from "../../../test/support/testu01.ts";
import lempelZiv from "./index.ts";
import { phraseCounter } from "./counter.ts";
import { MIN_LOG2_LENGTH, phraseLaw } from "./law.ts";

matchesTestU01(lempelZiv);

failsDegenerateStreams(lempelZiv, { log2Length: 18, bits: 32 }, 8192);

function plainCount(string, length) {
  const children = new Int32Array(length);
  let [phrases, node] = [0, 0];
  for (let i = 0; i < length; i++) {
    const slot = 2 * node + string[i];
    node = children[slot];
    if (node === 0) children[slot] = ++phrases;
  }
  return phrases + Number(node > 0 && children[2 * node] + children[2 * node + 1] > 0);
}

// Five lengths in a row end the trie's last tier at each of its levels.
test.each([
  { log2Length: 16, skipBits: 31, bits: 1 },
  { log2Length: 17, skipBits: 3, bits: 7 },
  { log2Length: 18, skipBits: 1, bits: 31 },
  { log2Length: 19, skipBits: 2, bits: 30 },
  { log2Length: 20, skipBits: 0, bits: 32 },
])("gives the plain count for %o", (params) => {
  const length = 2 ** params.log2Length;
  const words = roughWords(Math.ceil(length / params.bits));
  const { mean, deviation } = phraseLaw(params.log2Length);
  const [{ value }] = measureCut(lempelZiv, params, words).statistics;
  expect(mean + value * deviation).toBeCloseTo(plainCount(bitsOf(words, params), length), 6);
});

test("gives the plain count however the string ends, and however long its phrases", () => {
  const field = { skipBits: 1, bits: 29 };
  const strings = Array.from({ length: 20 }, (_, seed) => soundWords(2260, BigInt(seed)));
  strings.push(...Object.values(DEGENERATE).map((spoil) => spoil(strings[0])));
  const counter = phraseCounter(16, field);
  for (const words of strings) {
    for (let at = 0; at < words.length; at += 97) counter.update(words.subarray(at, at + 97));
    expect(counter.count()).toBe(plainCount(bitsOf(words, field), 2 ** 16));
    counter.reset();
  }
});

// The phrases are the nodes of a digital search tree, and the string's length is its path length. For m nodes that
// has this mean (Flajolet and Sedgewick, 1986) and variance 0.266 m (Kirschenhofer, Prodinger and Szpankowski, 1994).
function meanPathLength(m) {
  const [euler, erdosBorwein] = [0.5772156649, 1.6066951524];
  return (m + 1) * Math.log2(m) + m * ((euler - 1) / Math.LN2 + 0.5 - erdosBorwein) + 1;
}

test("the simulated law is near that of digital search trees", () => {
  for (let log2Length = MIN_LOG2_LENGTH; log2Length <= lempelZiv.params.log2Length.maximum; log2Length++) {
    const { mean, deviation } = phraseLaw(log2Length);
    const phraseBits = meanPathLength(mean + 1) - meanPathLength(mean);
    const pathDeviation = Math.sqrt(0.266 * mean);
    // The root is a node too, and the last phrase counts when about half of it lies past the end.
    expect(Math.abs(meanPathLength(mean + 0.5) - 2 ** log2Length) / pathDeviation).toBeLessThan(0.1);
    expect(Math.abs((deviation * phraseBits) / pathDeviation - 1)).toBeLessThan(0.05);
  }
});

test("starts each replication afresh", () => expectFreshReplications(lempelZiv, { log2Length: 16, bits: 13 }));

test.each([
  [{ log2Length: 16, bits: 30, replications: 21 }, "at most 20 replications"],
  [{ log2Length: 16, skipBits: 3, bits: 30 }, "at most 32"],
])("refuses %o", (params, reason) => {
  expect(() => measure(lempelZiv, params, soundWords(1))).toThrow(reason);
});

test("refuses a string too short for the normal law", async () => {
  const battery = { name: "short", tests: [{ test: "lempel-ziv", params: { log2Length: 15, bits: 32 } }] };
  await expect(run({ battery, source: "mt19937" })).rejects.toThrow("log2Length must be at least 16");
});
