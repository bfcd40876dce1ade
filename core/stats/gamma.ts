import type { Tails } from "./statistic.ts";

const HALF_LOG_TWO_PI = 0.5 * Math.log(2 * Math.PI);

/** ln Γ(x) less Stirling's approximation, for x ≥ 15. */
function stirlingRemainder(x: number): number {
  const s = 1 / (x * x);
  return (1 / 12 - s * (1 / 360 - s * (1 / 1260 - s * (1 / 1680 - s / 1188)))) / x;
}

export function logGamma(x: number): number {
  let shift = 1;
  for (; x < 15; x++) shift *= x;
  return (x - 0.5) * Math.log(x) - x + HALF_LOG_TWO_PI + stirlingRemainder(x) - Math.log(shift);
}

export function logChoose(n: number, k: number): number {
  return logGamma(n + 1) - logGamma(k + 1) - logGamma(n - k + 1);
}

/** ln(1 − e^x) for x ≤ 0. */
export function logComplement(x: number): number {
  return x > -Math.LN2 ? Math.log(-Math.expm1(Math.min(0, x))) : Math.log1p(-Math.exp(x));
}

/** ln(x^a · e^−x / a!), the Poisson mass for any real a. Large terms cancel before they are rounded. */
export function logPoissonMass(a: number, x: number): number {
  if (a === 0) return -x;
  if (a < 15) return a * Math.log(x) - x - logGamma(a + 1);
  const excess = (x - a) / a;
  const logRatio = excess < -0.5 ? Math.log(x / a) : Math.log1p(excess);
  return a * (logRatio - excess) - 0.5 * Math.log(a) - HALF_LOG_TWO_PI - stirlingRemainder(a);
}

/** The regularised incomplete gamma functions P(a, x) and Q(a, x): the smaller directly, the other from it. */
export function gammaTails(a: number, x: number): Tails {
  if (Number.isNaN(a + x)) return { logLeft: NaN, logRight: NaN };
  if (x <= 0) return { logLeft: -Infinity, logRight: 0 };
  if (x === Infinity) return { logLeft: 0, logRight: -Infinity };
  if (x < a + 1) {
    let sum = 1;
    for (let k = 1, term = 1; term > sum * 1e-17; k++) sum += term *= x / (a + k);
    const logLeft = Math.min(0, logPoissonMass(a, x) + Math.log(sum));
    return { logLeft, logRight: logComplement(logLeft) };
  }
  // Legendre's continued fraction (DLMF 8.9.2, contracted), by Lentz's forward recurrence.
  let denominator = x + 1 - a;
  let fraction = denominator;
  for (let k = 1, upper = denominator, lower = 0, step = 0; Math.abs(step - 1) > 1e-15 && k < 1e8; k++) {
    denominator += 2;
    lower = 1 / (denominator + k * (a - k) * lower);
    upper = denominator + (k * (a - k)) / upper;
    fraction *= step = upper * lower;
  }
  const logRight = Math.min(0, logPoissonMass(a, x) + Math.log(a / fraction));
  return { logLeft: logComplement(logRight), logRight };
}
