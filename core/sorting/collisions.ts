import { formatCount } from "../format.ts";
import type { Accumulator } from "../plugin/test.ts";
import { collisionLaw, expectedCollisions } from "./collision-law.ts";
import { KeyStore } from "./key-store.ts";
import { repeatCounter, repeatCounterMemory } from "./repeats.ts";

/** Says why the collisions among so many points cannot be counted, or would tell nothing. */
export function checkCollisions(points: number, cells: bigint, maxDensity = 8): string | undefined {
  const most = maxDensity * Number(cells);
  if (points < 2) return "samples must be at least 2";
  if (points > most) return `samples must be at most ${maxDensity} for each cell, ${formatCount(most)} in all`;
  if (repeatCounterMemory(points, cells) < Infinity) return undefined;
  return `samples must be at most ${formatCount(KeyStore.MAX_KEYS)} for so many cells: use replications for more`;
}

/** The relative variance of the cells' chances that raises a collision count by a twentieth of its deviation. */
export function collisionTolerance(points: number, cells: bigint, replications = 1): number {
  return 0.05 / Math.sqrt(1 + replications * expectedCollisions(points, Number(cells)));
}

/** A collision test of independent points, which `cellsOf` finds in each block and a finding calls `what`. */
export function collisionAccumulator(
  points: number,
  cells: bigint,
  cellsOf: (words: Uint32Array) => BigUint64Array,
  what: string,
): Accumulator {
  const counter = repeatCounter(points, cells);
  const law = collisionLaw(points, Number(cells));
  return {
    update: (words) => counter.add(cellsOf(words)),
    finish() {
      const count = counter.repeats();
      const expected = formatCount(expectedCollisions(points, Number(cells)));
      return {
        statistics: [law(count)],
        finding: `Among ${formatCount(points)} ${what}, ${formatCount(count)} repeated an earlier one, where about ${expected} should.`,
      };
    },
    reset() {},
  };
}
