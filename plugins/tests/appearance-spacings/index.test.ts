import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import {
  bitsOf,
  expectFreshReplications,
  measureCut,
  roughWords,
  soundWords,
  stringsOf,
  sum,
} from "../../../test/support/bits.ts";
import { failsDegenerateStreams } from "../../../test/support/sorting.ts";
import { matchesTestU01 } from "../../../test/support/testu01.ts";
import appearanceSpacings from "./index.ts";
import { averageLaw } from "./law.ts";
import { spacingSum } from "./sum.ts";

matchesTestU01(appearanceSpacings);

const small = { warmupBlocks: 2560, samples: 40_000, bits: 32, blockBits: 8 };

// A cycle shows only if it has far fewer blocks than there are values, or runs for long.
failsDegenerateStreams(
  appearanceSpacings,
  { warmupBlocks: 10_240, samples: 40_000, bits: 30, blockBits: 10 },
  17_000,
);

function plainBlocks(words, layout) {
  const { bits, blockBits } = layout;
  const numberOf = (string) => string.reduce((number, bit) => 2 * number + bit, 0);
  if (blockBits >= bits) {
    return stringsOf(words, layout, blockBits, words.length / Math.ceil(blockBits / bits)).map(numberOf);
  }
  return Array.from(words).flatMap((word) => {
    const string = bitsOf([word], layout);
    return Array.from({ length: bits / blockBits }, () => numberOf(string.splice(-blockBits)));
  });
}

/** The natural logarithm of each spacing after the warm-up. */
function plainLogarithms(blocks, warmupBlocks) {
  const lastSeen = new Map();
  const logarithms = blocks.map((block, time) => {
    const spacing = time - (lastSeen.get(block) ?? 0);
    lastSeen.set(block, time);
    return Math.log(spacing);
  });
  return logarithms.slice(warmupBlocks);
}

test.each([
  { skipBits: 0, bits: 32, blockBits: 1 },
  { skipBits: 0, bits: 32, blockBits: 8 },
  { skipBits: 3, bits: 14, blockBits: 7 },
  { skipBits: 5, bits: 27, blockBits: 3 },
  { skipBits: 27, bits: 5, blockBits: 5 },
  { skipBits: 20, bits: 5, blockBits: 7 },
  { skipBits: 1, bits: 3, blockBits: 8 },
  { skipBits: 31, bits: 1, blockBits: 4 },
])("gives the plain average for %o", (layout) => {
  const { bits, blockBits } = layout;
  const perWord = Math.ceil(bits / blockBits);
  const whole = (blocks) => blocks - (blocks % perWord);
  const [warmup, tested] = [whole(3001), whole(4003)];
  const words = roughWords(((warmup + tested) / perWord) * Math.ceil(blockBits / bits));
  const measured = measureCut(appearanceSpacings, { warmupBlocks: 3001, samples: 4003, ...layout }, words);
  const average = sum(plainLogarithms(plainBlocks(words, layout), warmup)) / Math.LN2 / tested;
  const { mean, deviation } = averageLaw(blockBits, tested);
  expect(measured.words).toBe(words.length);
  expect(measured.statistics[0].value).toBeCloseTo((average - mean) / deviation, 9);
});

test.each([
  { skipBits: 0, bits: 32, blockBits: 16 },
  { skipBits: 2, bits: 11, blockBits: 21 },
  { skipBits: 6, bits: 19, blockBits: 19 },
])("sums long blocks in order, in parts, for %o", (layout) => {
  const words = roughWords(3000);
  const blocks = plainBlocks(words, layout);
  const perWord = blocks.length / words.length;
  const logarithms = plainLogarithms(blocks, 100 * perWord);
  const parts = [0, 1, 2].map((i) => sum(logarithms.slice(1024 * perWord * i, 1024 * perWord * (i + 1))));
  const { update, total } = spacingSum(layout, 100, 1024);
  for (let at = 0; at < words.length; at += 562) update(words.subarray(at, at + 562));
  expect(total()).toBe(sum(parts));
});

/** The mean and variance of log₂ of a geometric spacing, term by term. */
function plainMoments(blockBits) {
  const hit = 2 ** -blockBits;
  let [mean, square] = [0, 0];
  for (let spacing = 1, chance = hit; spacing < 30 / hit; spacing++, chance *= 1 - hit) {
    const logarithm = Math.log2(spacing);
    mean += chance * logarithm;
    square += chance * logarithm ** 2;
  }
  return { mean, variance: square - mean ** 2 };
}

test.each(Array.from({ length: 17 }, (_, i) => i + 1))("the law for blocks of %i bits", (blockBits) => {
  const { mean, variance } = plainMoments(blockBits);
  const law = averageLaw(blockBits, 1e12);
  expect(law.mean).toBeCloseTo(mean, 7);
  // Coron and Naccache's d rises from 0.27 at 3 bits to 1 − 6/π², and is left out below that.
  const share = (law.deviation ** 2 * 1e12) / variance;
  if (blockBits < 3) expect(share).toBeCloseTo(1, 4);
  else expect(Math.abs(share - (1 - 6 / Math.PI ** 2))).toBeLessThan(blockBits ** 2 * 2 ** -(blockBits + 1));
});

test("starts each replication afresh", () => expectFreshReplications(appearanceSpacings, small));

test.each([
  [{ bits: 30 }, "multiple of blockBits"],
  [{ samples: 2559 }, "at least 2,560"],
  [{ samples: 1e12, replications: 2 }, "at most 10^12"],
  [{ warmupBlocks: 256 }, "use 2,560"],
  [{ skipBits: 1 }, "at most 32"],
])("refuses %o", (change, reason) => {
  expect(() => measure(appearanceSpacings, { ...small, ...change }, soundWords(1))).toThrow(reason);
});
