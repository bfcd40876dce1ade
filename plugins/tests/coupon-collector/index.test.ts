import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import {
  digitOf,
  expectChiSquare,
  expectFreshReplications,
  measureCut,
  roughWords,
  sum,
} from "../../../test/support/bits.ts";
import { matchesTestU01 } from "../../../test/support/testu01.ts";
import couponCollector from "./index.ts";
import { lengthLaw } from "./law.ts";

matchesTestU01(couponCollector);

test.each([2, 3, 4, 5, 6, 8, 13, 16, 20])(
  "the kernel counts as a plain loop does, wherever blocks are cut: %i divisions",
  (divisions) => {
    const params = { samples: 1500, skipBits: divisions % 7, divisions };
    const words = roughWords(100000);
    let used = 0;
    const lengths = Array.from({ length: params.samples }, () => {
      const seen = new Set();
      for (let draws = 1; draws <= 61; draws++) {
        if (seen.add(digitOf(words[used++], params)).size === divisions) return draws;
      }
      return 62;
    });
    const measured = measureCut(couponCollector, params, words);
    expectChiSquare(measured.statistics[0], lengths, lengthLaw(divisions));
    expect(measured.words).toBe(used);
  },
);

test("with two values the wait for the second is geometric", () => {
  const law = lengthLaw(2);
  expect([law[1], law[2], law[10], law[62]]).toEqual([0, 1 / 2, 2 ** -9, 2 ** -60]);
  expect(sum(lengthLaw(23))).toBeCloseTo(1, 13);
});

test("each replication starts afresh", () => {
  expectFreshReplications(couponCollector, { samples: 500, divisions: 4 });
});

test("a stream that never completes a collection fails instead of hanging", () => {
  const measured = measure(couponCollector, { samples: 1000, divisions: 16 }, new Uint32Array(1e5));
  expect(measured.words).toBe(61000);
  expect(measured.statistics[0].logRight).toBeLessThan(Math.log(1e-10));
  expect(measured.finding).toMatch(/took 62\+ draws numbered 1,000/);
});

test("refuses divisions that 61 draws would hardly ever cover", () => {
  expect(() => measure(couponCollector, { samples: 1e6, divisions: 60 }, new Uint32Array(0))).toThrow(/one class/);
});
