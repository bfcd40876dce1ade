import { countStatistic, normalTails, type Statistic, type Tails } from "@rngcrush/core";

/** The exact law's smallest mass, 2/n!, is still a double. */
const LONGEST_EXACT = 170;
/** Ties change the law by about 1/levels², which is nothing beyond this. */
const FINEST_TIED = 256;

/** The number of runs up and down. A tie counts as a step up. */
export function countRuns(sample: Float64Array): number {
  let runs = 1;
  for (let i = 2; i < sample.length; i++) {
    runs += Number(sample[i] >= sample[i - 1] !== sample[i - 1] >= sample[i - 2]);
  }
  return runs;
}

/** Without ties, (2n − 1)/3 and (16n − 29)/90. */
export function runMoments(n: number, levels: number): { mean: number; variance: number } {
  const mean = 1 + ((n - 2) * 2 * (1 - levels ** -2)) / 3;
  if (levels > FINEST_TIED) return { mean, variance: (16 * n - 29) / 90 };
  // Turns more than two places apart are independent, so from five numbers on the variance grows in a straight line.
  const [five, six] = [5, 6].map((length) => {
    const centre = 1 + ((mean - 1) * (length - 2)) / (n - 2);
    return tiedMasses(length, levels).reduce((sum, mass, runs) => sum + mass * (runs - centre) ** 2, 0);
  });
  return { mean, variance: five + (n - 5) * (six - five) };
}

export function upDownStatistic(runs: number, n: number, levels: number): Statistic {
  const { mean, variance } = runMoments(n, levels);
  const total = (masses: Float64Array) => Math.min(0, Math.log(masses.reduce((a, b) => a + b, 0)));
  const normal = (count: number) => normalTails((count - mean) / Math.sqrt(variance));
  const masses = n <= LONGEST_EXACT && (levels > FINEST_TIED ? untiedMasses(n) : tiedMasses(n, levels));
  const tails = (count: number): Tails =>
    masses
      ? { logLeft: total(masses.subarray(0, count + 1)), logRight: total(masses.subarray(count)) }
      : { logLeft: normal(count + 0.5).logLeft, logRight: normal(count - 0.5).logRight };
  const law = masses ? "exact" : "normal, with continuity correction";
  return countStatistic("up-and-down", runs, { law, expected: mean, most: n - 1, tails });
}

/** André's recurrence: putting the largest number into a permutation adds no run, one, or two. */
function untiedMasses(n: number): Float64Array {
  let masses = new Float64Array(n);
  masses[1] = 1;
  for (let size = 3; size <= n; size++) {
    const last = masses;
    masses = last.map((same, k) => (k * same + 2 * (last[k - 1] ?? 0) + (size - k) * (last[k - 2] ?? 0)) / size);
  }
  return masses;
}

/** Follows the chance of each count of runs, by the last value and the direction of the last step. */
function tiedMasses(n: number, levels: number): Float64Array {
  const rising = Array.from({ length: n }, () => new Float64Array(levels));
  const falling = Array.from({ length: n }, () => new Float64Array(levels));
  rising[1] = rising[1].map((_, value) => (value + 1) / levels ** 2);
  falling[1] = falling[1].map((_, value) => (levels - 1 - value) / levels ** 2);
  for (let size = 3; size <= n; size++) {
    for (let runs = size - 1; runs > 0; runs--) {
      const [up, down, upBefore, downBefore] = [rising[runs], falling[runs], rising[runs - 1], falling[runs - 1]];
      for (let value = 0, sum = 0; value < levels; value++)
        up[value] = (sum += up[value] + downBefore[value]) / levels;
      for (let value = levels - 1, sum = 0; value >= 0; value--) {
        const here = down[value] + upBefore[value];
        down[value] = sum / levels;
        sum += here;
      }
    }
  }
  return Float64Array.from(rising, (up, runs) =>
    up.reduce((sum, mass, value) => sum + mass + falling[runs][value], 0),
  );
}
