/** Coordinates and distances are whole numbers, on a torus of this length. */
export const LENGTH = 2 ** 32;
const MAX_AXES = 12;

export interface Sizes {
  samples: number;
  dimensions: number;
  pairs: number;
}

/** How many pairs of points are expected within a distance. In these units, close pairs are a Poisson process. */
export function expectedPairs(distance: number, { samples, dimensions }: Sizes): number {
  return ((samples * (samples - 1)) / 2) * ((2 * distance) / LENGTH) ** dimensions;
}

export function distanceFor(expected: number, sizes: Sizes): number {
  return (LENGTH / 2) * Math.min(1, expected / expectedPairs(LENGTH / 2, sizes)) ** (1 / sizes.dimensions);
}

/** Within this, a sound source has the pairs that are wanted all but once in thousands of times. */
export function firstRadius(sizes: Sizes): number {
  return Math.ceil(distanceFor(sizes.pairs + 4 * Math.sqrt(sizes.pairs) + 4, sizes));
}

/** A grid with `side` cells along each of the first `axes`, and what it takes for each point. */
export interface Plan {
  axes: number;
  side: number;
  entries: number;
  comparisons: number;
  nanoseconds: number;
}

/** The quickest grid for a radius. Finer cells mean fewer comparisons, but more points near their walls. */
export function planGrid(radius: number, sizes: Sizes, maxEntries: number): Plan {
  // A radius below the first is only tried on points that crowd, so they are taken to be that much denser.
  const crowding = Math.max(1, firstRadius(sizes) / Math.max(1, radius));
  const plan = (axes: number, side: number): Plan => {
    const entries = (1 + (radius * side) / LENGTH) ** axes;
    const comparisons = (entries ** 2 * sizes.samples * Math.min(1, crowding / side) ** axes) / 2;
    const nanoseconds = 3 * axes + 20 * entries + 3 * comparisons + 15 * Math.min(entries, 2 * comparisons);
    return { axes, side, entries, comparisons, nanoseconds };
  };
  let best = plan(0, 1);
  for (let axes = 1; axes <= Math.min(MAX_AXES, sizes.dimensions); axes++) {
    for (let side = 2; 2 * side * (radius + 1) <= LENGTH; side = Math.ceil(1.1 * side)) {
      const next = plan(axes, side);
      if (next.entries <= maxEntries && next.nanoseconds < best.nanoseconds) best = next;
    }
  }
  return best;
}

/** The grid that a sound source nearly always gets. */
export function firstPlan(sizes: Sizes): Plan {
  return planGrid(firstRadius(sizes), sizes, 6);
}
