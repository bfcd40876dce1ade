import type { Statistic } from "./statistic.ts";
import { chiSquareTails, normalTails, poissonTails, upperQuantile } from "./tails.ts";

/** A value that follows the chi-square law. For counts in classes, `chiSquare` is safer in the far tails. */
export function chiSquareStatistic(value: number, df: number, name = "chi-square"): Statistic {
  const tails = (x: number) => chiSquareTails(x, df);
  const critical = (alpha: number) => ({ high: upperQuantile(tails, alpha, 0, 4 * df + 3000) });
  return { name, value, law: "chi-square", df, rejects: "right", critical, ...tails(value) };
}

/** A value that is standard normal. */
export function normalStatistic(value: number, name = "normal"): Statistic {
  const critical = (alpha: number) => {
    const high = upperQuantile(normalTails, alpha / 2, 0, 40);
    return { low: -high, high };
  };
  return { name, value, law: "normal", critical, ...normalTails(value) };
}

export function poissonStatistic(value: number, expected: number, name = "count"): Statistic {
  return { name, value, law: "poisson", expected, shape: "discrete", ...poissonTails(value, expected) };
}
