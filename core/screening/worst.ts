import type { Statistic, Tails } from "../stats/statistic.ts";
import { binomialTails, normalTails } from "../stats/tails.ts";

/** One of the many things that a test looks at, with ln of a bound on the chance of seeing any so extreme. */
export interface Look {
  value: number;
  logChance: number;
}

/** Above this variance the exact tails take long to add up, and the bound is within a tenth of them. */
const LARGE_VARIANCE = 1e4;

/** ln of how much likelier a binomial count is under its own share than under `chance`. */
export function deviance(count: number, trials: number, chance: number): number {
  const excess = count - trials * chance;
  const term = (seen: number, due: number, over: number) => (seen > 0 ? seen * Math.log1p(over / due) : 0) - over;
  return Math.max(0, term(count, trials * chance, excess) + term(trials - count, trials * (1 - chance), -excess));
}

/** Upper bounds: Zubkov and Serov, "A complete proof of universal inequalities for the distribution function of the binomial law" (2013). */
function binomialBounds(count: number, trials: number, chance: number): Tails {
  if (trials * chance * (1 - chance) < LARGE_VARIANCE || count === 0 || count === trials) {
    return binomialTails(count, trials, chance);
  }
  const score = (k: number) => Math.sign(k - trials * chance) * Math.sqrt(2 * deviance(k, trials, chance));
  return { logLeft: normalTails(score(count + 1)).logLeft, logRight: normalTails(score(count - 1)).logRight };
}

/** A binomial count that is the most extreme of `looks`, in either direction unless only an excess counts. */
export function binomialLook(
  count: number,
  trials: number,
  chance: number,
  looks: number,
  side: "either" | "excess" = "either",
): Look {
  const { logLeft, logRight } = binomialBounds(count, trials, chance);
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
