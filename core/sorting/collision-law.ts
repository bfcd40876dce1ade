import { poissonStatistic } from "../stats/laws.ts";
import { pValue, type Statistic, type Tails } from "../stats/statistic.ts";
import { binomialTails, normalTails } from "../stats/tails.ts";

/** As in TestU01: the exact law up to so many points, then Poisson's up to this density, then the normal law. */
const EXACT_POINTS = 100_000;
const SPARSE = 1.0001;
/** The exact law drops masses far below this, so it is not trusted for smaller tails. */
const EXACT_TAIL = 1e-25;

/** The mean number of points that fall in an occupied cell, among `points` in `cells` equally likely ones. */
export function expectedCollisions(points: number, cells: number): number {
  if (points > cells / 10) return points + cells * Math.expm1(points * Math.log1p(-1 / cells));
  // The same by the binomial series, in which nothing cancels.
  let sum = 0;
  for (let j = 2, term = (points * (points - 1)) / (2 * cells); Math.abs(term) > 1e-17 * sum; j++) {
    sum += term;
    term *= -(points - j) / ((j + 1) * cells);
  }
  return sum;
}

/**
 * The law of that number. It is a sum of independent indicators (Vatutin and Mikhailov, 1982), so the Poisson law
 * of the same mean, by which replications are summed, never understates a tail.
 */
export function collisionLaw(points: number, cells: number): (count: number) => Statistic {
  const expected = expectedCollisions(points, cells);
  const masses = points <= EXACT_POINTS ? exactMasses(points, cells) : undefined;
  return (count) => {
    const poisson = poissonStatistic(count, expected);
    if (masses) {
      const tail = (part: Float64Array, bound: number) => {
        const sum = part.reduce((total, mass) => total + mass, 0);
        return sum > EXACT_TAIL ? Math.min(0, Math.log(sum)) : Math.min(bound, Math.log(EXACT_TAIL));
      };
      const logLeft = tail(masses.subarray(0, count + 1), poisson.logLeft);
      return { ...poisson, logLeft, logRight: tail(masses.subarray(count), poisson.logRight) };
    }
    return points <= SPARSE * cells ? poisson : { ...poisson, ...denseTails(poisson, points, cells) };
  };
}

/** Point by point (Knuth, TAOCP 3.3.2, algorithm S), following only the counts that have some mass. */
function exactMasses(points: number, cells: number): Float64Array {
  const masses = new Float64Array(points + 1);
  const share = 1 / cells;
  masses[0] = 1;
  for (let placed = 1, low = 0, high = 0; placed < points; placed++) {
    for (let count = high++; count >= low; count--) {
      const colliding = masses[count] * (placed - count) * share;
      masses[count + 1] += colliding;
      masses[count] -= colliding;
    }
    while (masses[low] < 1e-36) masses[low++] = 0;
    while (masses[high] < 1e-36) masses[high--] = 0;
  }
  return masses;
}

/** Few empty cells have a skewed law: the binomial one of the same mean and variance follows it, the normal does not. */
function denseTails(statistic: Statistic, points: number, cells: number): Tails & { p?: number } {
  const mean = cells * Math.exp(points * Math.log1p(-1 / cells));
  const pairing = Math.expm1(points * Math.log1p(-1 / (cells - 1) ** 2));
  const variance = mean + mean * mean * (pairing - (1 + pairing) / cells);
  const empty = statistic.value - points + cells;
  const trials = Math.ceil((mean * mean) / (mean - variance));
  if (empty > trials) return statistic;
  const tails = binomialTails(empty, trials, mean / trials);
  if (Math.min(tails.logLeft, tails.logRight) < Math.log(1e-3)) return tails;
  const normal = (count: number) => normalTails((count - mean) / Math.sqrt(variance));
  return {
    ...tails,
    p: pValue({ ...statistic, logLeft: normal(empty).logLeft, logRight: normal(empty - 1).logRight }),
  };
}
