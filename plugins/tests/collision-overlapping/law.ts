import {
  cellCount,
  logBinomialMass,
  normalTails,
  poissonStatistic,
  poissonTails,
  pValue,
  type Grid,
  type Statistic,
  type Tails,
} from "@rngcrush/core";

/** Up to this many points a cell, TestU01 takes the count as Poisson. */
export const SPARSE = 1.0001;

export function densityOf(samples: number, grid: Grid): number {
  return (samples - grid.dimensions + 1) / Number(cellCount(grid));
}

/** e^x − 1 − x, without cancellation near 0. */
function beyondLinear(x: number): number {
  if (Math.abs(x) > 0.1) return Math.expm1(x) - x;
  let sum = 0;
  for (let j = 2, term = (x * x) / 2; j < 14; term *= x / ++j) sum += term;
  return sum;
}

export function meanCount(samples: number, grid: Grid): number {
  return Number(cellCount(grid)) * beyondLinear(-densityOf(samples, grid));
}

/**
 * The variance for independent points, and a term for each shift j: a cell shares its last coordinates with d^j
 * others, and tends to be empty when they are.
 */
export function countVariance(samples: number, grid: Grid): number {
  const density = densityOf(samples, grid);
  let sum = beyondLinear(density);
  for (let j = 1; j < grid.dimensions; j++)
    sum += 2 * grid.divisions ** j * beyondLinear(density / grid.divisions ** j);
  return Number(cellCount(grid)) * Math.exp(-2 * density) * sum;
}

/** ln of the sum of e^term(b) over b = 0 to `last`, for a concave `term`. A wide peak is sampled at intervals. */
function logSum(term: (b: number) => number, last: number): number {
  let peak = 0;
  for (let high = last; peak < high;) {
    const middle = Math.floor((peak + high) / 2);
    if (term(middle + 1) > term(middle)) peak = middle + 1;
    else high = middle;
  }
  const top = term(peak);
  const step = Math.max(1, Math.floor(Math.sqrt(Math.min(peak, last - peak)) / 8));
  let sum = 1;
  for (const move of [-step, step]) {
    for (let b = peak + move, share = 1; b >= 0 && b <= last && share > 1e-17; b += move) {
      sum += share = Math.exp(term(b) - top);
    }
  }
  return Math.min(0, top + Math.log(sum * step));
}

/**
 * The Pólya–Aeppli law: a Poisson number of runs, each of which goes on with chance `extension`. The count passes x
 * exactly when there are more runs than would end within x steps.
 */
export function runTails(count: number, mean: number, extension: number): Tails {
  const runs = mean * (1 - extension);
  const ending = (ends: number, steps: number) => logBinomialMass(ends, steps, 1 - extension);
  return {
    logLeft: logSum((ends) => ending(ends, count) + poissonTails(ends, runs).logLeft, count),
    logRight:
      count === 0
        ? 0
        : logSum((ends) => ending(ends, count - 1) + poissonTails(ends + 1, runs).logRight, count - 1),
  };
}

/** The collisions of all replications together. */
export function countStatistic(count: number, samples: number, grid: Grid, replications: number): Statistic {
  const expected = replications * meanCount(samples, grid);
  if (densityOf(samples, grid) < SPARSE) {
    const poisson = poissonStatistic(count, expected);
    return {
      ...poisson,
      law: "Pólya–Aeppli",
      p: pValue(poisson),
      ...runTails(count, expected, 1 / grid.divisions),
    };
  }
  // Nearly every one of the t − 1 points that wrap round is a collision too.
  const wrapped = replications * (grid.dimensions - 1) * -Math.expm1(-densityOf(samples, grid));
  const z = (count - expected - wrapped) / Math.sqrt(replications * countVariance(samples, grid));
  return { name: "count", value: count, expected: expected + wrapped, ...normalTails(z) };
}
