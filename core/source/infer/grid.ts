import { formatSize } from "../describe.ts";
import { FINEST, type FloatDomain } from "../domain.ts";
import { evenLevels, finerGrid } from "./finer.ts";

/** What floats turned out to be: their domain, and a phrase for the report. */
export interface Resolution {
  domain: FloatDomain;
  phrase: string;
  /** Set where they show no grid but that of their last decimal. */
  decimals?: number;
  note?: string;
}

const MOST_DECIMALS = 15;
/** The log of the greatest chance with which a sample may fit one grid by accident. */
export const LOG_ACCIDENT = Math.log(1e-10);
/** Two roundings of a double below 1. */
const DOUBLE_ERROR = 2 ** -52;
/** The same for a single, as in k * (1.0f / m). */
const SINGLE_ERROR = 1.5 * 2 ** -24;

/** The fewest decimals that write every number; undefined if a double's are not enough. */
export function decimalsOf(numbers: Iterable<number>): number | undefined {
  let [decimals, scale] = [0, 1];
  for (const number of numbers) {
    while (Math.round(number * scale) / scale !== number) {
      if (++decimals > MOST_DECIMALS) return undefined;
      scale *= 10;
    }
    if (Math.abs(number * scale) > 1e15) return undefined;
  }
  return decimals;
}

/** Whether every number is within `error` of (k + phase) / m for some whole k. */
function fits(numbers: Float64Array, m: number, phase: number, error: number): boolean {
  return numbers.every((u) => Math.abs(u * m - phase - Math.round(u * m - phase)) <= error * m);
}

function gapsOf(sorted: Float64Array, least: number): Float64Array {
  return sorted
    .subarray(1)
    .map((each, i) => each - sorted[i])
    .filter((gap) => gap > least)
    .sort();
}

/**
 * Euclid's algorithm with rounding errors. Gaps between neighbours, and gaps between those, are multiples of the
 * grid's step and soon come down to it; each longer multiple then gives the step more digits.
 */
function likelyScale(distinct: Float64Array, error: number): number {
  const gaps = gapsOf(distinct, 2 * error);
  const finer = gapsOf(gaps, 4 * error);
  const multiples = [gapsOf(finer, 8 * error), finer, gaps, distinct.map((u) => u - distinct[0]).subarray(1)];
  let step = Math.min(...multiples.map((each) => each[0] ?? 1));
  let longest = step;
  for (const each of multiples) {
    for (const multiple of each) if (multiple > longest) step = (longest = multiple) / Math.round(multiple / step);
  }
  return 1 / step;
}

const isPowerOfTwo = (m: number) => 2 ** Math.round(Math.log2(m)) === m;
const USUAL_DENOMINATORS = Array.from({ length: 52 }, (_, bits) => [2 ** (bits + 1) - 1, 2 ** (bits + 1)]).flat();
const MERSENNE_PRIMES = [13, 17, 19].map((bits) => 2 ** bits - 1);

interface Grid {
  m: number;
  phase: number;
}

/** The coarsest grid that the numbers lie on, if that can be no accident of their `decimals` or `noise`. */
function findGrid(distinct: Float64Array, count: number, decimals: number | undefined, noise: number) {
  const error = Math.max(noise, DOUBLE_ERROR) + (decimals === undefined ? 0 : 0.5 * 10 ** -decimals);
  const found = [error, DOUBLE_ERROR].map((each) => Math.round(likelyScale(distinct, each)));
  const candidates = [...USUAL_DENOMINATORS, ...found].filter((m) => m >= 2 && m < FINEST).sort((a, b) => a - b);
  for (const m of candidates) {
    for (const phase of [0, 0.5]) {
      const isNear = distinct.length * Math.log(2 * error * m) < LOG_ACCIDENT && fits(distinct, m, phase, error);
      const cells = decimals === undefined ? FINEST : 10 ** decimals;
      const isOn = count * Math.log(m / cells) < LOG_ACCIDENT && fits(distinct, m, phase, 0);
      if (isNear || (isOn && (isPowerOfTwo(m) || cells % m === 0))) return { m, phase };
    }
  }
  return undefined;
}

/** Multiples of a constant that is only nearly 1/m, as in k * 4.656612875e-10. */
function onMultiples(distinct: Float64Array): Resolution | undefined {
  const error = 2 * DOUBLE_ERROR;
  const rough = likelyScale(distinct, error);
  const top = distinct[distinct.length - 1];
  const scale = Math.round(top * rough) / top;
  const isSure = scale > 2 ** 20 && distinct.length * Math.log(2 * error * scale) < 2 * LOG_ACCIDENT;
  if (!isSure || !fits(distinct, scale, 0, error)) return undefined;
  const power = 2 ** Math.round(Math.log2(scale));
  const levels = Math.abs(scale / power - 1) < 2 ** -20 ? power : Math.round(scale);
  return {
    domain: { kind: "float", levels, grid: { scale, offset: 0.5 } },
    phrase: `floats k*${Number((1 / scale).toPrecision(12))}`,
  };
}

/** Whether k/m runs up to 1, a level of its own, as rand() / RAND_MAX does. Too short a sample need not show the 1. */
function reachesOne(m: number, sample: Float64Array): boolean {
  if (!isPowerOfTwo(m + 1)) return false;
  const isModulus = m < 255 || MERSENNE_PRIMES.includes(m) || m > 2 ** 30;
  return sample.includes(1) || (!isModulus && sample.length < 14 * m);
}

/** Rounding a 32-bit fraction to single precision sends its ties to even numbers, which biases the 24th bit. */
const ROUNDED_SINGLES: Resolution = {
  domain: { kind: "float", levels: 2 ** 23, grid: { scale: 2 ** 23, offset: 0 } },
  phrase: "single-precision floats, taken as k/2^23",
};

export const FULL: Resolution = { domain: { kind: "float", levels: FINEST }, phrase: "floats of full precision" };

const nameOf = ({ m, phase }: Grid) =>
  `${phase ? "(k+0.5)" : "k"}/${formatSize(BigInt(m)).replace(/.*-1$/, "($&)")}`;

function onGrid(
  { m, phase }: Grid,
  sample: Float64Array,
  decimals: number | undefined,
  noise: number,
): Resolution {
  const phrase = `floats ${nameOf({ m, phase })}`;
  const isExact = noise === 0 && isPowerOfTwo(m) && fits(sample, m, phase, 0);
  if (isExact) return { domain: { kind: "float", levels: m }, phrase };
  if (m === 2 ** 24 && noise === 0 && sample.every((u) => Math.fround(u) === u)) return ROUNDED_SINGLES;
  const isClosed = phase === 0 && reachesOne(m, sample) && m < 10 ** (decimals ?? 16);
  return {
    domain: { kind: "float", levels: isClosed ? m + 1 : m, grid: { scale: m, offset: 0.5 - phase } },
    phrase,
  };
}

function inDecimals(decimals: number, phrase: string): Resolution {
  const levels = 10 ** decimals;
  // A tie, which a number with one more digit can be, must always fall the same way.
  const grid = { scale: levels, offset: 0.501 };
  // So many digits may be finer than the generator behind them, and packing would test the last ones.
  const wordBits = decimals < 10 ? undefined : decimals < 12 ? 30 : 32;
  return { domain: { kind: "float", levels, grid, wordBits }, phrase, decimals };
}

const distinctOf = (numbers: Float64Array) => numbers.toSorted().filter((u, i, all) => u !== all[i - 1]);

/** Single-precision numbers, printed with the fewest digits that tell them apart. */
function areShortSingles(upper: Float64Array): boolean {
  const isShort = (u: number) => [7, 8].some((digits) => Number(Math.fround(u).toFixed(digits)) === u);
  return (
    upper.length >= 14 &&
    upper.every(isShort) &&
    upper.filter((u) => decimalsOf([u]) === 8).length > upper.length / 8
  );
}

/** Seven decimals that were stored in single precision. Of all singles from 0.5 up, six in ten could be such. */
function areSevenDecimals(upper: Float64Array): boolean {
  return upper.length * Math.log(0.6) < LOG_ACCIDENT && fits(upper, 1e7, 0, 2 ** -25);
}

/**
 * The resolution of floats in [0, 1], read off a sample, so that they are not failed for digits that they never had.
 * `noise` is how far arithmetic may have moved them from their grid.
 */
export function inferResolution(sample: Float64Array, noise = 0): Resolution {
  // Below 0.1, numbers with a fixed count of significant digits have more decimals than the rest.
  const large = sample.filter((u) => u >= 0.1 && u < 1);
  const decimals = decimalsOf(large.length >= 10 ? large : sample);
  const distinct = distinctOf(sample);
  // Only from 0.5 up do floats that were rounded to a few significant bits show their coarsest spacing.
  const upper = distinct.filter((u) => u >= 0.5);
  const search = (error: number) =>
    (upper.length >= 10 ? findGrid(upper, upper.length, decimals, error) : undefined) ??
    findGrid(distinct, sample.length, decimals, error);
  const grid = areShortSingles(upper) ? { m: 2 ** 24, phase: 0 } : search(noise);
  // Single precision moves numbers off their own grid and onto its own, which printing may then hide.
  const beneath = (grid ? grid.m === 2 ** 24 : decimals) ? search(noise + SINGLE_ERROR) : undefined;
  if (beneath && beneath.m < 2 ** 22) return onGrid(beneath, sample, decimals, noise + SINGLE_ERROR);
  if (grid?.m === 2 ** 24 && areSevenDecimals(upper)) return inDecimals(7, "floats with 7 decimals");
  if (grid) return onGrid(grid, sample, decimals, noise);
  if (!decimals) return (upper.length >= 10 && onMultiples(upper)) || FULL;
  const unit = decimalsOf(sample) === decimals ? "decimal" : "significant digit";
  return inDecimals(decimals, `floats with ${decimals} ${unit}${decimals === 1 ? "" : "s"}`);
}

/** The same, without the last decimals if `sample` shows that rounding a binary fraction has made them uneven. */
export function evenResolution(found: Resolution, sample: Float64Array): Resolution {
  const { decimals = 0 } = found;
  const m = finerGrid(sample, decimals);
  if (!m) return found;
  const kept = Math.max(2, Math.floor(Math.log10(evenLevels(m))));
  const levels = 10 ** kept;
  // Each level is made of whole steps of the last decimal.
  const grid = { scale: levels, offset: 0.501 * 10 ** (kept - decimals) };
  return {
    domain: { kind: "float", levels, grid },
    phrase: `${found.phrase}, of which ${kept} are tested`,
    note:
      `These look like floats ${nameOf({ m, phase: 0 })} cut to ${decimals} digits, which makes the last digits uneven ` +
      "however good the generator is. Write them with more digits to have all of them tested.",
  };
}

/** Floats of which the user claims `bits` leading bits. Printing may have moved them just below their levels. */
export function declaredResolution(sample: Float64Array, bits: number): Resolution {
  const levels = 2 ** bits;
  const {
    domain: { grid },
    decimals,
  } = inferResolution(sample);
  // Half of the finer step keeps a number that was rounded down on its own side of a boundary.
  const offset =
    grid && grid.scale >= levels && isPowerOfTwo(grid.scale) ? (grid.offset * levels) / grid.scale : 0;
  const domain: FloatDomain = {
    kind: "float",
    levels,
    grid: grid && bits < 53 ? { scale: levels, offset } : undefined,
  };
  const isUneven = decimals && bits > decimals && levels > evenLevels(10 ** decimals);
  const note = isUneven
    ? `${decimals} decimals do not divide evenly into the 2^${bits} levels that --bits claims, which can fail a sound generator. Without --bits they are judged as decimals.`
    : undefined;
  return { domain, phrase: `floats with ${bits} bits`, note };
}
