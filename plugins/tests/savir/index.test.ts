import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import {
  expectChiSquare,
  expectFreshReplications,
  measureCut,
  roughWords,
  soundWords,
  sum,
} from "../../../test/support/bits.ts";
import { failsDegenerateStreams, groupsOf } from "../../../test/support/sorting.ts";
import { matchesTestU01 } from "../../../test/support/testu01.ts";
import savir from "./index.ts";
import { endLaw } from "./law.ts";

matchesTestU01(savir);

failsDegenerateStreams(savir, { samples: 5000, start: 1000, rounds: 7 }, 35_000);

test.each([
  { skipBits: 0, start: 2, rounds: 1 },
  { skipBits: 3, start: 101, rounds: 1 },
  { skipBits: 17, start: 77, rounds: 3 },
  { skipBits: 1, start: 1_000_003, rounds: 17 },
  { skipBits: 0, start: 2 ** 30, rounds: 31 },
  { skipBits: 5, start: 2 ** 20, rounds: 24 },
])("counts as the plain version for %o", ({ skipBits, start, rounds }) => {
  const samples = 2003;
  const words = roughWords(samples * rounds);
  const law = endLaw(start, rounds, samples);
  const choose = (top, u) => Number((BigInt(top) * BigInt(u * 2 ** 32)) >> 32n) + 1;
  const ends = groupsOf(words, rounds, skipBits).map(
    (group) => Math.min(group.reduce(choose, start), law.length) - 1,
  );
  const { statistics } = measureCut(savir, { samples, skipBits, start, rounds }, words);
  expectChiSquare(statistics[0], ends, law);
});

test("follows a descent that is still above 1 when most have ended", () => {
  const params = { samples: 100_001, skipBits: 0, start: 2, rounds: 13 };
  // A descent from 2 stays there for as long as its words start with a 1.
  const words = soundWords(params.samples * 13).fill(0xffffffff, 0, 500);
  for (let i = 0; i < 20; i++) words[13 * i + 12 - (i % 5)] = 0;
  let stayed = 0;
  for (let at = 0; at < words.length; at += 13) stayed += words.subarray(at, at + 13).every((word) => word >>> 31);
  expect(measure(savir, params, words).statistics[0].classes.observed).toEqual([params.samples - stayed, stayed]);
});

/** The chance of every value, round by round. */
function plainLaw(start, rounds) {
  const chances = new Float64Array(start).fill(1 / start);
  for (let round = 1; round < rounds; round++) {
    for (let j = start, above = 0; j > 0; j--) chances[j - 1] = above += chances[j - 1] / j;
  }
  return chances;
}

test.each([
  [2, 1, 100],
  [6, 3, 1e6],
  [4097, 2, 1e9],
  [50_000, 3, 1e4],
  [100_000, 12, 1e6],
  [100_000, 30, 1e9],
])("the law from %i in %i rounds, for %i descents", (start, rounds, samples) => {
  const law = endLaw(start, rounds, samples);
  const plain = plainLaw(start, rounds);
  const last = law.length - 1;
  const errors = law.subarray(0, last).map((chance, i) => Math.abs(chance / plain[i] - 1));
  expect(errors.reduce((a, b) => Math.max(a, b))).toBeLessThan(1e-10);
  expect(law[last]).toBeCloseTo(sum(plain.subarray(last)), 12);
});

test("starts each replication afresh", () =>
  expectFreshReplications(savir, { samples: 999, start: 50, rounds: 3 }));

test.each([
  [{ samples: 1000, start: 100, rounds: 40 }, "two classes"],
  [{ samples: 1e6, skipBits: 20, start: 2 ** 20, rounds: 20 }, "leaves 12"],
  [{ samples: 1000, start: 2 ** 30, rounds: 1 }, "too many values"],
])("refuses %o", (params, reason) => {
  expect(() => measure(savir, params, soundWords(1))).toThrow(reason);
});
