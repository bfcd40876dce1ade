import {
  chiSquareStatistic,
  chiSquareTails,
  fitChiSquare,
  withExactTails,
  type Statistic,
  type Tails,
} from "@rngcrush/core";

/** Longer runs count as this long. */
export const LONGEST = 6;

/** With fewer values than this, ties change the covariances too. */
export const LEAST_LEVELS = 2 ** 12;

/** The upper triangle of the inverse covariance matrix of the counts (Knuth, 3.3.2 G). */
const INVERSE_COVARIANCE = [
  [4529.35365, 9044.90208, 13567.9452, 18091.2672, 22614.7139, 27892.1588],
  [18097.0254, 27139.4552, 36186.6493, 45233.8198, 55788.8311],
  [40721.332, 54281.2656, 67852.0446, 83684.5705],
  [72413.6082, 90470.0789, 111580.11],
  [113261.815, 139475.555],
  [172860.17],
];

/** How far ties move the statistic on average: they remove n / (2·levels) runs, of a count whose variance is n/12. */
export const tieShift = (n: number, levels: number) => (3 * n) / levels ** 2;

/** The chance that `count` values k / levels never step down: 1/count! without ties. */
function chanceSorted(count: number, levels: number): number {
  return count < 2 ? 1 : (chanceSorted(count - 1, levels) * (1 + (count - 1) / levels)) / count;
}

/** The chance of each length, from that of each length or more. */
function byLength(atLeast: (length: number) => number): number[] {
  return Array.from({ length: LONGEST }, (_, i) => atLeast(i + 1) - (i + 1 < LONGEST ? atLeast(i + 2) : 0));
}

function label(first: number, last: number): string {
  return last === LONGEST - 1 ? `${first + 1}+` : first < last ? `${first + 1}–${last + 1}` : `${first + 1}`;
}

/** Knuth's statistic on the counts of adjacent runs in n numbers, which are not independent. */
export function covarianceStatistic(observed: number[], n: number, levels: number): Statistic {
  const expected = byLength((length) => n * (chanceSorted(length, levels) - chanceSorted(length + 1, levels)));
  const excess = observed.map((count, i) => count - expected[i]);
  let sum = 0;
  INVERSE_COVARIANCE.forEach((row, i) => {
    row.forEach((entry, k) => (sum += (k === 0 ? 1 : 2) * entry * excess[i] * excess[i + k]));
  });
  const statistic = chiSquareStatistic(sum / (n - LONGEST), LONGEST);
  const classes = { labels: observed.map((_, i) => label(i, i)), observed, expected };
  return withExactTails({ ...statistic, classes }, lumpyTails(n), "chi-square, corrected for long runs");
}

/**
 * The counts give away how many numbers lie beyond the sixth of their run. That is one of the six degrees of freedom,
 * and a compound Poisson count with a mean of only n/5040: far from normal. These tails give it its own law.
 */
function lumpyTails(n: number): (value: number) => Tails | undefined {
  if (n > 3e6) return () => undefined;
  const atLeast = (length: number) => n * (chanceSorted(length, Infinity) - chanceSorted(length + 1, Infinity));
  const rates = Array.from({ length: 20 }, (_, i) => atLeast(LONGEST + i + 1) - atLeast(LONGEST + i + 2));
  const [runs, mean, variance] = [0, 1, 2].map((power) =>
    rates.reduce((sum, rate, i) => sum + rate * (i + 1) ** power, 0),
  );
  // Panjer's recursion.
  const masses = [Math.exp(-runs)];
  for (let count = 1; count < mean + 25 * Math.sqrt(variance) + 20; count++) {
    masses.push(rates.reduce((sum, rate, i) => sum + (i + 1) * rate * (masses[count - i - 1] ?? 0), 0) / count);
  }
  return (value) => {
    const rest = (count: number) => chiSquareTails(value - (count - mean) ** 2 / variance, LONGEST - 1).logRight;
    const tail = masses.reduce((sum, mass, count) => sum + mass * Math.exp(rest(count)), 0);
    return { logLeft: -Infinity, logRight: Math.min(0, Math.log(tail)) };
  };
}

/** Counts runs by length. `apart` drops the number that ends each run, which makes their lengths independent. */
export function runLengths(sample: Float64Array, up: boolean, apart: boolean): number[] {
  const counts = Array.from({ length: LONGEST }, () => 0);
  let start = 0;
  for (let i = 1; i < sample.length; i++) {
    if (i === start || (up ? sample[i] >= sample[i - 1] : sample[i] <= sample[i - 1])) continue;
    counts[Math.min(LONGEST, i - start) - 1]++;
    start = apart ? i + 1 : i;
  }
  if (!apart) counts[Math.min(LONGEST, sample.length - start) - 1]++;
  return counts;
}

/** Pearson's statistic on independent runs, which holds for few numbers and for any ties. */
export function independentStatistic(observed: number[], levels: number): Statistic | undefined {
  const runs = observed.reduce((a, b) => a + b);
  const expected = byLength((length) => runs * chanceSorted(length, levels));
  return fitChiSquare(observed, expected, { label, minExpected: runs < 500 ? 5 : 20 });
}
