import { binomialTails, type Statistic } from "@rngcrush/core";

/**
 * The number of `draws` that fall in a cell already hit. It is a sum of independent coin flips with unequal chances
 * (Vatutin and Mikhailov, 1982), and is judged by the binomial law with its exact mean and variance.
 */
export function repeatsStatistic(repeats: number, draws: number, cells: number): Statistic & { expected: number } {
  const filled = -Math.expm1(draws * Math.log1p(-1 / cells));
  const expected = Math.max(0, draws - cells * filled);
  const statistic = { name: "repeats", value: repeats, expected, shape: "discrete" } as const;
  if (draws < 2) return { ...statistic, logLeft: 0, logRight: 0 };
  const empty = 1 - filled;
  const covariance = empty ** 2 * Math.expm1(draws * Math.log1p(-1 / (cells - 1) ** 2));
  const variance = cells * empty * filled + cells * (cells - 1) * covariance;
  // In a nearly empty table the two moments agree to within rounding, and the law is Poisson's.
  const chance = Math.max(1e-6, 1 - variance / expected);
  const trials = Math.max(Math.ceil(expected / chance) + 1, repeats);
  return { ...statistic, ...binomialTails(repeats, trials, expected / trials) };
}
