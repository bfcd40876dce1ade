import { chiSquareStatistic, fitChiSquare, poissonTails, type Statistic } from "@rngcrush/core";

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
  // Long runs are rare, and a surplus of them alone reaches a large value more often than the chi-square law says.
  const rare = expected[LONGEST - 1];
  const surplus = poissonTails(rare + Math.sqrt(statistic.value * rare), rare).logRight + Math.log(LONGEST);
  return {
    ...statistic,
    classes,
    ...(statistic.logRight < -7 && { logRight: Math.max(statistic.logRight, Math.min(-7, surplus)) }),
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
