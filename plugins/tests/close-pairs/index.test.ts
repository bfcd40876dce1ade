import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { soundWords } from "../../../test/support/bits.ts";
import { DEGENERATE, failsDegenerateStreams } from "../../../test/support/sorting.ts";
import { matchesTestU01 } from "../../../test/support/testu01.ts";
import closePairs from "./index.ts";
import { PointSet } from "./point-set.ts";
import { closestPairs } from "./search.ts";
import { closePairStatistics } from "./statistics.ts";

matchesTestU01(closePairs);

failsDegenerateStreams(closePairs, { replications: 2, samples: 20_000, dimensions: 7, pairs: 10 }, 280_000);

function plainDistances(words, dimensions) {
  const distances = [];
  for (let a = 0; a < words.length; a += dimensions) {
    for (let b = 0; b < a; b += dimensions) {
      let distance = 0;
      for (let i = 0; i < dimensions; i++)
        distance = Math.max(distance, Math.abs((words[a + i] - words[b + i]) | 0));
      distances.push(distance);
    }
  }
  return Uint32Array.from(distances).sort();
}

const STREAMS = {
  ...DEGENERATE,
  "sound words": (words) => words,
  "words round 0": (words) => words.map((word) => word >> 3),
  "a lattice": (words) => {
    let x = 1;
    return words.map(() => (x = Math.imul(x, 69069) + 1) << 18);
  },
};

test.each(Object.entries(STREAMS))("finds the same least distances as a look at every pair, in %s", (_, shape) => {
  for (const dimensions of [1, 2, 3, 4, 7, 13]) {
    const sizes = { samples: 300, dimensions, pairs: 10 };
    const words = shape(soundWords(300 * dimensions));
    const points = new PointSet(sizes);
    points.add(words, 0);
    expect(closestPairs(points, sizes).least).toEqual([...plainDistances(words, dimensions).subarray(0, 10)]);
  }
});

test("ties between distances on a coarse grid do not fail a source", () => {
  const sizes = { samples: 2e6, dimensions: 2, pairs: 10 };
  const least = [1500, 2100, 2600, 3000, 3400].flatMap((distance) => [distance, distance]);
  const [, mNP] = closePairStatistics([{ least, near: least }], sizes, 256);
  expect(mNP.p).toBeLessThan(1e-10);
  expect(mNP.logRight).toBeGreaterThan(Math.log(1e-4));
});

test("refuses too few points for the Poisson limit", () => {
  expect(() => measure(closePairs, { samples: 3000, dimensions: 2, pairs: 30 }, soundWords(1))).toThrow("3,600");
});
