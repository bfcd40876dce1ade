import { binomialLaw } from "@rngcrush/core";
import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { expectFreshReplications, measureCut, roughWords, stringsOf, sum } from "../../../test/support/bits.ts";
import { matchesTestU01 } from "../../../test/support/testu01.ts";
import hammingIndependence from "./index.ts";

matchesTestU01(hammingIndependence);

test.each([
  { samples: 3000, skipBits: 0, bits: 32, blockBits: 32 },
  { samples: 3000, skipBits: 4, bits: 7, blockBits: 45 },
  { samples: 2000, skipBits: 30, bits: 2, blockBits: 3 },
  { samples: 100, skipBits: 31, bits: 1, blockBits: 1 },
])("the statistic is that of the whole table, wherever blocks are cut: %o", (params) => {
  const { samples, blockBits } = params;
  const words = roughWords(50000);
  const weights = stringsOf(words, params, blockBits, 2 * samples).map(sum);
  const law = [...binomialLaw(blockBits, 0.5)];
  const cells = law.flatMap((a) => law.map((b) => ({ seen: 0, mean: samples * a * b })));
  for (let i = 0; i < samples; i++) cells[weights[2 * i] * law.length + weights[2 * i + 1]].seen++;
  const classes = cells.filter(({ mean }) => mean >= 10);
  const rare = cells.filter(({ mean }) => mean < 10);
  if (rare.length > 0) classes.push({ seen: sum(rare.map((c) => c.seen)), mean: sum(rare.map((c) => c.mean)) });

  const [{ value, df }] = measureCut(hammingIndependence, params, words).statistics;
  expect(df).toBe(classes.length - 1);
  expect(value).toBeCloseTo(sum(classes.map(({ seen, mean }) => (seen - mean) ** 2 / mean)), 6);
});

test("with few pairs, only the second block's half is counted", () => {
  const words = Uint32Array.from({ length: 100 }, (_, i) => (i % 2 && i < 60 ? ~0 : 0));
  const [{ classes }] = measure(hammingIndependence, { samples: 50, bits: 31, blockBits: 31 }, words).statistics;
  expect(classes.observed).toEqual([20, 30]);
  expect(classes.expected[0]).toBeCloseTo(25, 10);
});

test("each replication starts afresh, even if the last ended within a word", () => {
  expectFreshReplications(hammingIndependence, { samples: 1001, bits: 30, blockBits: 6 });
});

test("the finding names one cell, however many there are", () => {
  const params = { samples: 20000, bits: 32, blockBits: 64 };
  const finding = (word) => measure(hammingIndependence, params, new Uint32Array(80000).fill(word)).finding;
  expect(finding(0xffff)).toMatch(/those with \(32, 32\) ones numbered 20,000, against about 197 expected/);
  expect(finding(0)).toMatch(/those with the rarest numbers of ones numbered 20,000/);
});
