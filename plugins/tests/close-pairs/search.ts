import { distanceFor, expectedPairs, firstRadius, LENGTH, type Sizes } from "./plan.ts";
import type { PointSet } from "./point-set.ts";

const MAX_SWEEPS = 8;
/** A wider sweep, after the first two, may cost this many times the first. */
const PATIENCE = 8;

export interface Distances {
  /** The `pairs` least, ascending. */
  least: number[];
  /** All that lie where `pairs` are expected, ascending. */
  near: number[];
  /** The search was cut short, so the distances are only bounds. On a sound source the chance is below 10^−50. */
  trouble?: "crowded" | "apart";
}

/** Sweeps at one radius after another. A sound source rarely needs a second, and never a third. */
export function closestPairs(points: PointSet, sizes: Sizes): Distances {
  const { pairs } = sizes;
  let radius = firstRadius(sizes);
  let sweep = points.sweep(radius);
  const near = [...sweep.distances].filter((distance) => expectedPairs(distance, sizes) <= pairs);
  const crowded = sweep.complete ? undefined : "crowded";
  const affordable = PATIENCE * points.plan(radius).nanoseconds;

  // Every pair up to `searched` is in `known`, and `pairs` pairs are sure to lie within `enough`.
  let known: number[] = [];
  let [searched, enough, tooWide] = [-1, LENGTH / 2, Infinity];
  for (let sweeps = 1; ; sweeps++) {
    if (sweep.distances.length >= pairs) enough = sweep.distances[pairs - 1];
    if (sweep.complete) [known, searched] = [[...sweep.distances.subarray(0, pairs)], radius];
    else tooWide = radius;
    if (searched + 1 >= enough) break;

    if (enough <= tooWide && tooWide < Infinity) radius = enough - 1;
    else if (tooWide < Infinity) radius = Math.floor(searched < 1 ? tooWide / 8 : Math.sqrt(searched * tooWide));
    else radius = Math.ceil(distanceFor(16 * expectedPairs(radius, sizes), sizes));
    if (
      sweeps === MAX_SWEEPS ||
      radius <= searched ||
      (sweeps > 1 && points.plan(radius).nanoseconds > affordable)
    ) {
      return { least: filled(known, pairs, searched + 1), near, trouble: crowded ?? "apart" };
    }
    sweep = points.sweep(radius);
  }
  return { least: filled(known, pairs, enough), near, trouble: crowded };
}

function filled(known: number[], length: number, rest: number): number[] {
  return Array.from({ length }, (_, i) => known[i] ?? rest);
}
