import { formatCount } from "../format.ts";
import { chiSquare, type ChiSquareOptions } from "../stats/chi-square.ts";
import type { Statistic, Tails } from "../stats/statistic.ts";
import { binomialTails, logBinomialMass } from "../stats/tails.ts";
import { formatReal } from "./sample.ts";
import { withExactTails } from "./small-laws.ts";

/** Partial sums that differ by less than this fraction of the observed value share their mean. */
const BINS = 256;

/**
 * Pearson's test for a sample of any size: classes are merged until each expects 5, and the multinomial law replaces
 * the chi-square law where that is off. Undefined when fewer than two classes are left.
 */
export function fitChiSquare(
  observed: ArrayLike<number>,
  expected: ArrayLike<number>,
  { minExpected = 5, ...options }: ChiSquareOptions = {},
): Statistic | undefined {
  const statistic = chiSquare(observed, expected, { ...options, minExpected: minExpected * (1 - 1e-9) });
  if (!statistic.df || !statistic.classes) return undefined;
  const means = statistic.classes.expected.toSorted((a, b) => a - b);
  if (means.length !== statistic.df + 1) return statistic;
  const budget = means[0] < 25 ? 2e7 : 1e6;
  const exact = (value: number) => (workFor(means, value) <= budget ? multinomialTails(means, value) : undefined);
  return withExactTails(statistic, exact, "exact multinomial");
}

/** The fewest draws for which classes with these chances, merged in order, leave two that each expect `minExpected`. */
export function twoClassSize(chances: Float64Array, minExpected = 5): number {
  let before = 0;
  const evenest = Math.max(...chances.map((chance) => Math.min((before += chance), 1 - before)));
  return Math.ceil((minExpected / evenest) * (1 - 1e-10));
}

/** A clause on the class that strays furthest, such as `"one pair" has 289 where 270 are expected`. */
export function worstClass({ classes }: Statistic): string {
  if (!classes) return "";
  const { labels, observed, expected } = classes;
  const stray = (i: number) => (observed[i] - expected[i]) ** 2 / expected[i];
  const worst = labels.reduce((best, _, i) => (stray(i) > stray(best) ? i : best), 0);
  const mean = expected[worst] < 100 ? formatReal(expected[worst], 3) : formatCount(expected[worst]);
  return `"${labels[worst]}" has ${formatCount(observed[worst])} where ${mean} are expected`;
}

/** Roughly how many steps `multinomialTails` takes. */
function workFor(means: number[], value: number): number {
  const total = means.reduce((a, b) => a + b);
  const spread = (mean: number) => Math.min(total, 2 * Math.sqrt(value * mean * (1 - mean / total))) + 1;
  let [work, before, paths] = [0, 0, 1];
  for (const mean of means.slice(0, -1)) {
    work += spread(before) * spread(mean) * (20 + Math.min(BINS, paths / spread(before)));
    paths *= spread(mean);
    before += mean;
  }
  return work;
}

/**
 * The tails of Pearson's sum under the multinomial law. Given the counts before it, a class's count is binomial, and
 * adds its own squared deviation to the sum; a path whose sum passes `value` can never come back.
 */
export function multinomialTails(means: number[], value: number): Tails {
  let share = means.reduce((a, b) => a + b);
  const slack = 1e-9 * (1 + value);
  const top = value + slack;
  let [below, equal, above] = [0, 0, 0];
  // For each number of draws left: the chance of each bin of partial sums, and that chance times their mean.
  let states = new Map([[Math.round(share), Float64Array.of(1, 0)]]);
  means.slice(0, -1).forEach((mean, index) => {
    const next: typeof states = new Map();
    const chance = mean / share;
    const variance = mean * (1 - chance);
    const reach = Math.sqrt(top * variance);
    const isLast = index === means.length - 2;
    for (const [left, bins] of states) {
      const { chances, sums, weight } = occupied(bins);
      if (weight === 0) continue;
      const low = Math.max(0, Math.ceil(left * chance - reach));
      const high = Math.min(left, Math.floor(left * chance + reach));
      if (low > 0) above += weight * Math.exp(binomialTails(low - 1, left, chance).logLeft);
      if (high < left) above += weight * Math.exp(binomialTails(high + 1, left, chance).logRight);
      for (let count = low; count <= high; count++) {
        const mass = Math.exp(logBinomialMass(count, left, chance));
        const added = (count - left * chance) ** 2 / variance;
        let into = next.get(left - count);
        if (!into) next.set(left - count, (into = new Float64Array(isLast ? 0 : 2 * BINS + 2)));
        for (let i = 0; i < sums.length; i++) {
          const path = chances[i] * mass;
          const sum = sums[i] + added;
          if (sum > top) above += path;
          else if (isLast && sum >= value - slack) equal += path;
          else if (isLast) below += path;
          else {
            const at = 2 * Math.floor((sum / top) * BINS);
            into[at] += path;
            into[at + 1] += path * sum;
          }
        }
      }
    }
    states = next;
    share -= mean;
  });
  return { logLeft: Math.min(0, Math.log(below + equal)), logRight: Math.min(0, Math.log(above + equal)) };
}

function occupied(bins: Float64Array): { chances: number[]; sums: number[]; weight: number } {
  const found = { chances: [] as number[], sums: [] as number[], weight: 0 };
  for (let at = 0; at < bins.length; at += 2) {
    if (bins[at] === 0) continue;
    found.chances.push(bins[at]);
    found.sums.push(bins[at + 1] / bins[at]);
    found.weight += bins[at];
  }
  return found;
}
