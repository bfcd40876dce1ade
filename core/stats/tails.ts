import { gammaTails, logComplement, logPoissonMass } from "./gamma.ts";
import type { Tails } from "./statistic.ts";

export function chiSquareTails(x: number, df: number): Tails {
  return gammaTails(df / 2, x / 2);
}

export function normalTails(z: number): Tails {
  const beyond = gammaTails(0.5, (z * z) / 2).logRight - Math.LN2;
  const rest = logComplement(beyond);
  return z < 0 ? { logLeft: beyond, logRight: rest } : { logLeft: rest, logRight: beyond };
}

export function poissonTails(count: number, mean: number): Tails {
  return {
    logLeft: gammaTails(count + 1, mean).logRight,
    logRight: count === 0 ? 0 : gammaTails(count, mean).logLeft,
  };
}

export function logBinomialMass(count: number, trials: number, chance: number): number {
  const [hits, misses] = [trials * chance, trials * (1 - chance)];
  return logPoissonMass(count, hits) + logPoissonMass(trials - count, misses) - logPoissonMass(trials, trials);
}

/** Exact: the masses are summed outwards from the count, on the side away from the mean. */
export function binomialTails(count: number, trials: number, chance: number): Tails {
  const odds = chance / (1 - chance);
  const above = count >= trials * chance;
  let sum = 0;
  for (let k = count, term = 1; term > sum * 1e-17 && (above ? k < trials : k > 0); k += above ? 1 : -1) {
    sum += term *= above ? ((trials - k) / (k + 1)) * odds : k / (trials - k + 1) / odds;
  }
  const mass = logBinomialMass(count, trials, chance);
  if (mass === -Infinity) return above ? { logLeft: 0, logRight: mass } : { logLeft: mass, logRight: 0 };
  const outer = Math.min(0, mass + Math.log1p(sum));
  const inner = logComplement(mass + Math.log(sum));
  return above ? { logLeft: inner, logRight: outer } : { logLeft: outer, logRight: inner };
}

/** The x in [low, high] at which a continuous law's right tail is `tail`. */
export function upperQuantile(tails: (x: number) => Tails, tail: number, low: number, high: number): number {
  for (let step = 0; step < 64; step++) {
    const middle = (low + high) / 2;
    if (tails(middle).logRight > Math.log(tail)) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}
