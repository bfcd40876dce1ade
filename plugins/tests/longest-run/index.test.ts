import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import {
  bitsOf,
  expectChiSquare,
  expectFreshReplications,
  measureCut,
  roughWords,
  soundWords,
  stringsOf,
  sum,
} from "../../../test/support/bits.ts";
import { matchesTestU01 } from "../../../test/support/testu01.ts";
import longestRun from "./index.ts";
import { LAST_CLASS, longestRunLaw, mostBlocks } from "./law.ts";

matchesTestU01(longestRun);

function plainLongest(bits) {
  let [run, longest] = [0, 0];
  for (const bit of bits) longest = Math.max(longest, (run = bit ? run + 1 : 0));
  return longest;
}

test.each([
  { skipBits: 0, bits: 32, blockBits: 1024 },
  { skipBits: 1, bits: 30, blockBits: 5000 },
  { skipBits: 20, bits: 10, blockBits: 1000 },
  { skipBits: 31, bits: 1, blockBits: 1001 },
])("the kernel finds the runs that a plain search does, wherever blocks are cut: %o", (params) => {
  const blockWords = Math.floor(params.blockBits / params.bits);
  const length = blockWords * params.bits;
  for (const words of [soundWords(100 * blockWords), roughWords(100 * blockWords)]) {
    const [blocks, longest] = measureCut(longestRun, { samples: 100, ...params }, words).statistics;
    const runs = stringsOf(words, params, length, 100).map((bits) => Math.min(LAST_CLASS, plainLongest(bits)));
    expectChiSquare(blocks, runs, longestRunLaw(length));
    expect(longest.value).toBe(plainLongest(bitsOf(words, params)));
  }
});

test("the longest run may span replications, which otherwise start afresh", () => {
  const params = { samples: 50, bits: 32, blockBits: 1024 };
  const words = new Uint32Array(3200).fill(~0, 1500, 1700);
  const { statistics, finding } = measure(longestRun, { ...params, replications: 2 }, words);
  expect(statistics[1].value).toBe(6400);
  expect(statistics[1].logRight).toBeCloseTo(Math.log(102400) - 6401 * Math.LN2, 9);
  expect(finding).toMatch(/longest run of ones was 6,400/);
  expectFreshReplications(longestRun, params);
});

/** The exact chance that no run is longer than `most`, from the chances of each open run. */
function exactAtMost(most, length) {
  let open = Array.from({ length: most + 1 }, (_, run) => (run === 0 ? 1 : 0));
  for (let i = 0; i < length; i++) open = [sum(open), ...open.slice(0, -1)].map((chance) => chance / 2);
  return sum(open);
}

test.each([1000, 2000])("as many blocks of %i bits as are allowed cannot show the law's error", (length) => {
  const law = longestRunLaw(length);
  const samples = mostBlocks(length, 1);
  const terms = Array.from({ length: 25 }, (_, i) => {
    const exact = exactAtMost(i + 6, length) - exactAtMost(i + 5, length);
    return (samples * (exact - law[i + 6]) ** 2) / law[i + 6];
  });
  expect(sum(terms)).toBeLessThan(0.5);
  const params = { samples: samples + 1, bits: 10, blockBits: length };
  expect(() => measure(longestRun, params, new Uint32Array(0))).toThrow(/samples must be at most/);
});
