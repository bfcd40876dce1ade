import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import {
  bitsOf,
  expectChiSquare,
  expectFreshReplications,
  measureCut,
  roughWords,
  sum,
} from "../../../test/support/bits.ts";
import { matchesTestU01 } from "../../../test/support/testu01.ts";
import stringPeriods from "./index.ts";
import { populations } from "./borders.ts";

matchesTestU01(stringPeriods);

function plainBorders(string) {
  const lengths = Array.from({ length: string.length - 1 }, (_, i) => i + 1);
  return sum(lengths.filter((j) => string.endsWith(string.slice(0, j))).map((j) => 2 ** (j - 1)));
}

test.each([2, 3, 8, 13])("the populations are those of all strings of %i bits", (bits) => {
  const counted = new Map();
  for (let string = 0; string < 2 ** bits; string++) {
    const borders = plainBorders(string.toString(2).padStart(bits, "0"));
    counted.set(borders, (counted.get(borders) ?? 0) + 1);
  }
  expect([...populations(bits)]).toEqual([...counted].sort(([a], [b]) => a - b));
});

test("the populations of 32 bits make up every string", () => {
  expect(sum([...populations(32).values()])).toBe(2 ** 32);
});

test.each([2, 9, 16, 17, 19, 20, 23, 30, 32])(
  "the kernel counts as a plain loop does, wherever blocks are cut: %i bits",
  (bits) => {
    const field = { skipBits: (32 - bits) >> 1, bits };
    // Every other word is given a period, so that each is met.
    const periodic = (word, period) => parseInt(word.toString(2).slice(-period).repeat(32).slice(0, 32), 2);
    const words = roughWords(6001).map((word, i) => (i % 2 ? periodic(word, 1 + (i % 31)) : word));
    const sets = [...populations(bits).keys()];
    const classes = Array.from(words, (word) => sets.indexOf(plainBorders(bitsOf([word], field).join(""))));
    const law = Float64Array.from(populations(bits).values(), (strings) => strings / 2 ** bits);
    expectChiSquare(measureCut(stringPeriods, { samples: 6001, ...field }, words).statistics[0], classes, law);
  },
);

test("each replication starts afresh", () => {
  expectFreshReplications(stringPeriods, { samples: 20000, bits: 20 });
});

test("a constant stream is described", () => {
  const { finding } = measure(stringPeriods, { samples: 1000, bits: 4 }, new Uint32Array(1000).fill(0x55555555));
  expect(finding).toMatch(/the periods \{2, 4\} numbered 1,000, against about 125 expected/);
});
