import type { Statistic } from "../stats/statistic.ts";
import { binomialTails } from "../stats/tails.ts";

/** One of the many things that a test looks at, with ln of a bound on the chance of seeing any so extreme. */
export interface Look {
  value: number;
  logChance: number;
}

/** A binomial count that is the most extreme of `looks`, in either direction unless only an excess counts. */
export function binomialLook(
  count: number,
  trials: number,
  chance: number,
  looks: number,
  side: "either" | "excess" = "either",
): Look {
  const { logLeft, logRight } = binomialTails(count, trials, chance);
  const tail = side === "excess" ? logRight : Math.min(logLeft, logRight) + Math.LN2;
  return { value: count, logChance: tail + Math.log(looks) };
}

/**
 * The least likely of some looks, and its statistic. Each gets an equal share of the risk (Bonferroni), so the
 * bound holds however they depend on one another.
 */
export function worstLook<T extends Look>(name: string, looks: T[]): { worst: T; statistic: Statistic } {
  const worst = looks.reduce((least, each) => (each.logChance < least.logChance ? each : least));
  const logRight = Math.min(0, worst.logChance + Math.log(looks.length));
  return {
    worst,
    statistic: { name, value: worst.value, shape: "bound", rejects: "right", logLeft: 0, logRight },
  };
}

/** The index, among those that `counted` accepts, of the count that is farthest from half of the trials. */
export function mostLopsided(
  counts: ArrayLike<number>,
  trials: number,
  counted: (index: number) => boolean = () => true,
): number {
  let [worst, distance] = [0, -1];
  for (let i = 0; i < counts.length; i++) {
    const own = Math.abs(2 * counts[i] - trials);
    if (own > distance && counted(i)) [worst, distance] = [i, own];
  }
  return worst;
}
