import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import {
  expectChiSquare,
  expectClose,
  expectFreshReplications,
  histogram,
  measureCut,
  roughWords,
  stringsOf,
  sum,
} from "../../../test/support/bits.ts";
import { matchesTestU01 } from "../../../test/support/testu01.ts";
import randomWalk from "./index.ts";
import { measuresOf } from "./laws.ts";

matchesTestU01(randomWalk);

/** H, M, J / 2, R and C of one walk. */
function plainMeasures(bits) {
  const path = [0];
  for (const bit of bits) path.push(path.at(-1) + 2 * bit - 1);
  const times = (holds) => path.filter((height, t) => t > 0 && holds(height, t)).length;
  return [
    sum(bits),
    Math.max(...path),
    times((height, t) => height + path[t - 1] > 0) / 2,
    times((height) => height === 0),
    times((height, t) => height * path[t - 2] < 0),
  ];
}

test.each([
  { skipBits: 0, bits: 32, steps: 4 },
  { skipBits: 31, bits: 1, steps: 26 },
  { skipBits: 0, bits: 30, steps: 90 },
  { skipBits: 20, bits: 10, steps: 70 },
  { skipBits: 2, bits: 20, steps: 112 },
  { skipBits: 5, bits: 7, steps: 148 },
  { skipBits: 0, bits: 32, steps: 128 },
  { skipBits: 1, bits: 31, steps: 1002 },
  { skipBits: 2, bits: 30, steps: 1300 },
])("the kernel walks as a plain loop does, wherever blocks are cut: %o", (params) => {
  const words = roughWords(301 * Math.ceil(params.steps / params.bits));
  const walks = stringsOf(words, params, params.steps, 301).map(plainMeasures);
  const { statistics } = measureCut(randomWalk, { samples: 301, ...params }, words);
  measuresOf(params.steps).forEach(({ law }, i) => {
    const values = walks.map((walk) => walk[i]);
    expectChiSquare(statistics[i], values, law);
  });
});

test("the laws are those of all walks of 12 steps", () => {
  const everyWalk = Uint32Array.from({ length: 4096 }, (_, i) => i);
  const walks = stringsOf(everyWalk, { skipBits: 20, bits: 12 }, 12, 4096).map(plainMeasures);
  measuresOf(12).forEach(({ law }, i) => {
    const values = walks.map((walk) => walk[i]);
    const shares = histogram(values, law.length).map((count) => count / 4096);
    expectClose(law, shares);
  });
});

test("each replication starts afresh", () => {
  expectFreshReplications(randomWalk, { samples: 500, bits: 30, steps: 50 });
});

test("refuses too few walks", () => {
  const params = { samples: 30, bits: 30, steps: 4 };
  expect(() => measure(randomWalk, params, new Uint32Array(0))).toThrow(/samples must be above 4[01]/);
});
