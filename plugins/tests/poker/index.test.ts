import { distinctValueLaw } from "@rngcrush/core";
import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import {
  digitOf,
  expectChiSquare,
  expectFreshReplications,
  measureCut,
  roughWords,
} from "../../../test/support/bits.ts";
import { matchesTestU01 } from "../../../test/support/testu01.ts";
import poker from "./index.ts";

matchesTestU01(poker);

test.each([
  { skipBits: 0, divisions: 2, handSize: 2 },
  { skipBits: 3, divisions: 10, handSize: 5 },
  { skipBits: 29, divisions: 8, handSize: 19 },
  { skipBits: 28, divisions: 16, handSize: 16 },
  { skipBits: 1, divisions: 13, handSize: 33 },
  { skipBits: 26, divisions: 64, handSize: 64 },
  { skipBits: 0, divisions: 127, handSize: 127 },
  { skipBits: 24, divisions: 256, handSize: 41 },
])("the kernel counts as a plain loop does, wherever blocks are cut: %o", (params) => {
  const { divisions, handSize } = params;
  const words = roughWords(500 * handSize);
  const digits = words.map((word) => digitOf(word, params));
  const hands = Array.from(
    { length: 500 },
    (_, i) => new Set(digits.slice(i * handSize, (i + 1) * handSize)).size,
  );
  const { statistics } = measureCut(poker, { samples: 500, ...params }, words);
  expectChiSquare(statistics[0], hands, distinctValueLaw(divisions, handSize));
});

test("each replication starts afresh", () => {
  expectFreshReplications(poker, { samples: 500, divisions: 8, handSize: 5 });
});

test("a constant stream is described", () => {
  const { finding } = measure(poker, { samples: 1000, divisions: 2, handSize: 2 }, new Uint32Array(2000));
  expect(finding).toMatch(/distinct values numbered 1,000, against about 500 expected/);
});

test.each([
  [{ samples: 19, divisions: 2, handSize: 2 }, /samples must be above 20/],
  [{ samples: 1e6, divisions: 2, handSize: 100 }, /one class/],
  [{ samples: 1000, skipBits: 29, divisions: 16, handSize: 5 }, /skipBits must be at most 28/],
  [{ samples: 1000, skipBits: 28, divisions: 10, handSize: 5 }, /skipBits must be at most/],
])("refuses %o", (params, message) => {
  expect(() => measure(poker, params, new Uint32Array(0))).toThrow(message);
});
