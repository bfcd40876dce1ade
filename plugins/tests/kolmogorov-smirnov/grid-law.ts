import { kolmogorovTails, logPoissonMass, type Tails } from "@rngcrush/core";

const BUDGET = 4e6;

/**
 * The tails of D for n values k / levels. D⁺ is measured from the discrete distribution function and then raised by
 * `lift`: 0 gives the discrete law's own D, and 1 / levels the textbook's. Undefined where it would take too long.
 */
export function gridTails(distance: number, n: number, levels: number, lift: number): Tails | undefined {
  const band = Math.min(n, 2 * n * distance) + 1;
  if (levels * band * Math.min(band, 2 * reachOf(n / levels)) > BUDGET) return undefined;
  const within = (limit: number) => chanceWithin(n, levels, limit - lift, limit);
  const beyond = 1 - within(distance - 1e-12);
  // A difference this small is rounding. The unrounded values would be at least this far from uniform.
  const logRight = beyond < 1e-9 ? kolmogorovTails(distance - lift, n).logRight : Math.log(beyond);
  return { logLeft: Math.log(within(distance + 1e-12)), logRight };
}

/** A Poisson count is never further than this from its mean. */
function reachOf(mean: number): number {
  return Math.ceil(8 * Math.sqrt(mean) + 14);
}

/**
 * The chance that, after each level, the share of values so far is at most `over` above its mean and `under` below.
 * The levels' counts are independent Poisson variables, given that they add up to n.
 */
function chanceWithin(n: number, levels: number, over: number, under: number): number {
  const mean = n / levels;
  const shortest = Math.max(0, Math.floor(mean) - reachOf(mean));
  const jumps = new Float64Array(2 * reachOf(mean) + 1).map((_, i) =>
    Math.exp(logPoissonMass(shortest + i, mean)),
  );
  let chances = Float64Array.of(1);
  let first = 0;
  for (let level = 1; level <= levels; level++) {
    const low = Math.max(0, Math.ceil(level * mean - n * under));
    const high = Math.min(n, Math.floor(level * mean + n * over));
    if (high < low) return 0;
    const next = new Float64Array(high - low + 1);
    for (let i = 0; i < chances.length; i++) {
      const offset = first + i + shortest - low;
      const end = Math.min(jumps.length, next.length - offset);
      for (let j = Math.max(0, -offset); j < end; j++) next[offset + j] += chances[i] * jumps[j];
    }
    [chances, first] = [next, low];
  }
  return Math.min(1, (chances[n - first] ?? 0) / Math.exp(logPoissonMass(n, n)));
}
