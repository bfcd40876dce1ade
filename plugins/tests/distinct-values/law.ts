import { normalTails, poissonTails, type Tails } from "@rngcrush/core";

const BUDGET = 4e6;
/** The exact law drops masses below this. */
const NEGLIGIBLE = 1e-40;

/** The exact mean and variance of the number of distinct values among n drawn from `size`. */
export function distinctMoments(n: number, size: number): { mean: number; variance: number } {
  const logMissed = n * Math.log1p(-1 / size);
  const [missed, seen] = [Math.exp(logMissed), -Math.expm1(logMissed)];
  // P(two given values are both missed) / missed² − 1, in a form that does not cancel.
  const dependence = Math.expm1(n * Math.log1p(-1 / (size - 1) ** 2));
  const variance = size * missed * seen + size * (size - 1) * missed ** 2 * dependence;
  return { mean: size * seen, variance: Math.max(0, variance) };
}

export function distinctLaw(n: number, size: number): { exact: boolean; tails(count: number): Tails } {
  const { mean, variance } = distinctMoments(n, size);
  // The count is a sum of independent trials, and none is more skewed than a Poisson variable of the same variance.
  const beyond = (distance: number) => {
    if (distance <= 0.5) return normalTails((distance - 0.5) / Math.sqrt(variance)).logRight;
    return poissonTails(variance + distance, variance).logRight;
  };
  const bounds = (count: number) => ({ logLeft: beyond(mean - count), logRight: beyond(count - mean) });
  // The masses are widest on the way, at about 1.26 draws for each value.
  const width = 30 * Math.sqrt(distinctMoments(Math.min(n, 1.26 * size), size).variance) + 20;
  if (Math.min(n, 100 * size) * width > BUDGET * (variance < 100 ? 25 : 1)) return { exact: false, tails: bounds };

  const { masses, first } = distinctMasses(n, size);
  const total = (from: number, to?: number) =>
    masses.subarray(Math.max(0, from), to && Math.max(0, to)).reduce((a, b) => a + b, 0);
  const log = (tail: number) => Math.min(0, Math.log(Math.max(tail, 1e10 * NEGLIGIBLE)));
  const tails = (count: number) => ({
    logLeft: log(total(0, count - first + 1)),
    logRight: log(total(count - first)),
  });
  return { exact: true, tails };
}

/** Draw by draw: with s values seen, the next is new with chance 1 − s/size. `first` is the count of masses[0]. */
function distinctMasses(n: number, size: number): { masses: Float64Array; first: number } {
  const masses = new Float64Array(Math.min(n, size) + 1);
  masses[0] = 1;
  let [low, high] = [0, 0];
  for (let draw = 0; draw < n && low < size; draw++) {
    if (high < size && masses[high] > NEGLIGIBLE) high++;
    for (let s = high; s > low; s--) masses[s] = (masses[s] * s + masses[s - 1] * (size - s + 1)) / size;
    masses[low] *= low / size;
    while (masses[low] < NEGLIGIBLE) low++;
  }
  return { masses: masses.subarray(low, high + 1), first: low };
}
