import { logComplement, logPoissonMass } from "./gamma.ts";
import type { Statistic, Tails } from "./statistic.ts";
import { logBinomialMass } from "./tails.ts";

/** Durbin's matrix has 2·n·d rows. Past this n·d it is slow, and the expansion is good to about six digits. */
const WIDEST_EXACT_BAND = 64;

/**
 * The law of the two-sided Kolmogorov–Smirnov distance D between n continuous values and their distribution.
 * The choice of method by region follows Simard and L'Ecuyer, Journal of Statistical Software 39 (2011).
 */
export function kolmogorovTails(distance: number, n: number): Tails {
  if (Number.isNaN(distance + n)) return { logLeft: NaN, logRight: NaN };
  if (distance * n <= 0.5) return { logLeft: -Infinity, logRight: 0 };
  if (distance >= 1) return { logLeft: 0, logRight: -Infinity };
  // From 1/2 on, D⁺ and D⁻ cannot both reach d; from n·d² = 4 on, they both do in under 1e-10 of the cases.
  if (distance >= 0.5 || n * distance ** 2 >= 4) {
    const logRight = Math.min(0, Math.LN2 + logOneSided(distance, n));
    return { logLeft: logComplement(logRight), logRight };
  }
  const logLeft = Math.min(0, (distance * n <= WIDEST_EXACT_BAND ? logDurbin : logPelzGood)(distance, n));
  return { logLeft, logRight: logComplement(logLeft) };
}

export function kolmogorovStatistic(distance: number, n: number, name = "D"): Statistic {
  const critical = (alpha: number) => ({ high: criticalDistance(alpha, n) });
  return { name, value: distance, law: "kolmogorov", rejects: "right", critical, ...kolmogorovTails(distance, n) };
}

/** By the secant method, kept inside a bracket: the law is too dear to bisect. */
function criticalDistance(alpha: number, n: number): number {
  const miss = (d: number) => kolmogorovTails(d, n).logRight - Math.log(alpha);
  let [low, high] = [0.5 / n, 1];
  let [before, missBefore] = [low, miss(low)];
  let d = Math.min(0.99, Math.sqrt(Math.log(2 / alpha) / (2 * n)));
  for (let step = 0; step < 100; step++) {
    const missNow = miss(d);
    if (Math.abs(missNow) < 1e-9) break;
    if (missNow > 0) low = d;
    else high = d;
    const secant = d - (missNow * (d - before)) / (missNow - missBefore);
    [before, missBefore] = [d, missNow];
    d = secant > low && secant < high ? secant : (low + high) / 2;
  }
  return d;
}

/** ln P(D⁺ ≥ d), by Birnbaum and Tingey's sum. Its terms vary so smoothly that a long sum needs only a few of them. */
function logOneSided(d: number, n: number): number {
  const last = n * (1 - d);
  const step = Math.max(1, Math.floor(last / (2000 + 50 * d * Math.sqrt(n))));
  const terms: number[] = [];
  for (let j = 0; j < last; j += step) {
    const reach = Math.min(1, d + j / n);
    terms.push(Math.log(d / reach) + logBinomialMass(j, n, reach));
  }
  const top = terms.reduce((a, b) => Math.max(a, b));
  return top + Math.log(step * terms.reduce((sum, term) => sum + Math.exp(term - top), 0));
}

/** ln P(D < d) = ln of n!/nⁿ times the central entry of Hⁿ (Durbin, 1973). H is divided by e, so that it stays near 1. */
function logDurbin(d: number, n: number): number {
  const middle = Math.ceil(n * d) - 1;
  const size = 2 * middle + 1;
  let power = durbinMatrix(size, middle + 1 - n * d);
  let row: Float64Array = new Float64Array(size);
  row[middle] = 1;
  let [logPower, logRow] = [0, 0];
  for (let left = n; left > 0;) {
    if (left > 2 * size && left % 2 === 0) {
      power = multiply(power, power, size);
      logPower = 2 * logPower + normalise(power);
      left /= 2;
    } else {
      row = multiply(row, power, size);
      logRow += logPower + normalise(row);
      left--;
    }
  }
  return logRow + Math.log(row[middle]) - logPoissonMass(n, n);
}

function durbinMatrix(size: number, overhang: number): Float64Array {
  const masses = [Math.exp(-1)];
  for (let k = 1; k <= size; k++) masses.push(masses[k - 1] / k);
  const matrix = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= Math.min(i + 1, size - 1); j++) {
      const jump = i - j + 1;
      const edges = Number(j === 0) + Number(i === size - 1);
      const corner = edges === 2 ? Math.max(0, 2 * overhang - 1) ** jump : 0;
      matrix[i * size + j] = masses[jump] * Math.max(0, 1 - edges * overhang ** jump + corner);
    }
  }
  return matrix;
}

/** Any number of rows times a square matrix. */
function multiply(rows: Float64Array, matrix: Float64Array, size: number): Float64Array {
  const product = new Float64Array(rows.length);
  for (let at = 0; at < rows.length; at += size) {
    for (let k = 0; k < size; k++) {
      const factor = rows[at + k];
      // Entries this small change nothing, and their products would be slow subnormal numbers.
      if (factor < 1e-60) continue;
      for (let j = 0; j < size; j++) product[at + j] += factor * matrix[k * size + j];
    }
  }
  return product;
}

/** Scales the entries so that the largest is 1, and returns the logarithm of what it was. */
function normalise(entries: Float64Array): number {
  let top = Number.MIN_VALUE;
  for (let i = 0; i < entries.length; i++) if (entries[i] > top) top = entries[i];
  for (let i = 0; i < entries.length; i++) entries[i] /= top;
  return Math.log(top);
}

/** ln P(D ≤ d) by Pelz and Good's expansion (1976), to the term in n^(−3/2). */
function logPelzGood(d: number, n: number): number {
  const root = Math.sqrt(n);
  const z = d * root;
  if (z < 0.15) {
    // This far left the expansion diverges. Its leading effect is to widen the band by 1/6n.
    const widened = z + 1 / (6 * root);
    return Math.log(Math.sqrt(2 * Math.PI) / widened) - Math.PI ** 2 / (8 * widened ** 2);
  }
  const s = z * z;
  let sum = 0;
  for (let k = 1; k <= 12; k++) {
    const half = (Math.PI * (k - 0.5)) ** 2;
    const whole = (Math.PI * k) ** 2;
    const first = (half - s) / (6 * s ** 2);
    const second =
      (6 * s ** 3 + 2 * s ** 2 + (2 * s ** 2 - 5 * s) * half + (1 - 2 * s) * half ** 2) / (72 * z ** 7);
    const third =
      ((5 - 30 * s) * half ** 3 +
        (212 * s ** 2 - 60 * s) * half ** 2 +
        (135 * s ** 2 - 96 * s ** 3) * half -
        (30 * s ** 3 + 90 * s ** 4)) /
      (6480 * s ** 5);
    sum += (1 / z + first / root + second / n + third / (n * root)) * Math.exp(-half / (2 * s));
    sum +=
      ((3 * s - whole) / (216 * s ** 3 * root) - 1 / (36 * z ** 3)) * (whole / n) * Math.exp(-whole / (2 * s));
  }
  return Math.log(Math.sqrt(2 * Math.PI) * sum);
}
