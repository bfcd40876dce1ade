import { logBinomialMass, normalTails, type Look } from "@rngcrush/core";

export const DIGITS = 9;
export const SIGNATURES = 3 ** DIGITS;

/** Weights up to `light` and from `heavy` on each have chance `outer`, as near to a quarter as can be. */
export function weightClasses(bits: number): { light: number; heavy: number; outer: number } {
  const mass = (weight: number) => Math.exp(logBinomialMass(weight, bits, 0.5));
  let light = Math.ceil(bits / 2) - 1;
  let outer = bits % 2 ? 0.5 : (1 - mass(bits / 2)) / 2;
  while (outer - mass(light) / 2 > 0.25) outer -= mass(light--);
  return { light, heavy: bits - light, outer };
}

/**
 * Three orthonormal functions of a digit: the constant, the slope (light against heavy) and the bend (middle against
 * both). A contrast, written in base 3 like a signature, is a product of one of them for each digit.
 */
function basis(outer: number): number[][] {
  const slope = 1 / Math.sqrt(2 * outer);
  const bend = Math.sqrt((1 - 2 * outer) / (2 * outer));
  return [
    [1, 1, 1],
    [-slope, 0, slope],
    [bend, -1 / bend, bend],
  ];
}

/** The sum of every contrast over the counted signatures, one digit at a time. */
function transform(counts: Uint32Array, outer: number): Float64Array {
  const [, [, , slope], [bend, middle]] = basis(outer);
  const sums = Float64Array.from(counts);
  for (let step = 1; step < SIGNATURES; step *= 3) {
    for (let group = 0; group < SIGNATURES; group += 3 * step) {
      for (let i = group; i < group + step; i++) {
        const light = sums[i];
        const usual = sums[i + step];
        const heavy = sums[i + 2 * step];
        sums[i] = light + usual + heavy;
        sums[i + step] = slope * (heavy - light);
        sums[i + 2 * step] = bend * (light + heavy) + middle * usual;
      }
    }
  }
  return sums;
}

/** The sum of one contrast's squares over the counted signatures. */
function sumOfSquares(counts: Uint32Array, outer: number, contrast: number): number {
  const sums = Float64Array.from(counts);
  for (let left = SIGNATURES / 3; left >= 1; left /= 3, contrast = Math.floor(contrast / 3)) {
    const [a, b, c] = basis(outer)[contrast % 3].map((value) => value * value);
    for (let i = 0; i < left; i++) sums[i] = a * sums[3 * i] + b * sums[3 * i + 1] + c * sums[3 * i + 2];
  }
  return sums[0];
}

export interface Strongest extends Look {
  /** How far back the earlier weights that it involves lie. */
  lags: number[];
  /** Whether it is a plain correlation: slopes only. */
  linear: boolean;
  /** The contrast's mean, which is 0 for independent weights and whose unit is its standard deviation. */
  mean: number;
}

/**
 * Only contrasts that involve the newest digit are read: the others are these again, one step later. Those with the
 * same number of earlier digits share a ninth of the risk, so that the few simple ones are not lost among the rest.
 */
export function analyse(
  counts: Uint32Array,
  outer: number,
): { strongest: Strongest; squares: number; df: number } {
  const sums = transform(counts, outer);
  const read = sums[0];
  const order = new Uint8Array(SIGNATURES / 3);
  const orders = Array.from({ length: DIGITS }, () => ({ looks: 0, contrast: 0, size: -1 }));
  let squares = 0;
  for (let earlier = 0; earlier < order.length; earlier++) {
    order[earlier] = order[Math.floor(earlier / 3)] + (earlier % 3 ? 1 : 0);
    const best = orders[order[earlier]];
    for (let contrast = 3 * earlier + 1; contrast < 3 * earlier + 3; contrast++) {
      const size = sums[contrast] ** 2 / read;
      squares += size;
      best.looks++;
      if (size > best.size) Object.assign(best, { contrast, size });
    }
  }
  const merit = ({ size, looks }: (typeof orders)[0]) => size / 2 - Math.log(looks);
  const { contrast, looks } = orders.reduce((best, each) => (merit(each) > merit(best) ? each : best));
  // A product of many slopes is mostly 0 and has heavy tails. Dividing by its own size makes them no heavier than normal.
  const value = sums[contrast] / Math.sqrt(Math.max(read, sumOfSquares(counts, outer, contrast)));
  const digits = [...contrast.toString(3)].reverse();
  const strongest = {
    value,
    logChance: normalTails(Math.abs(value)).logRight + Math.log(2 * looks * DIGITS),
    lags: digits.flatMap((digit, lag) => (lag > 0 && digit !== "0" ? [lag] : [])),
    linear: !digits.includes("2"),
    mean: sums[contrast] / read,
  };
  return { strongest, squares, df: (2 * SIGNATURES) / 3 };
}
