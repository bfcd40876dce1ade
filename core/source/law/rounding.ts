import { decimalsOf } from "../infer/grid.ts";

/** How samples were rounded. Where several hold, the coarsest counts. */
export interface Rounding {
  decimals?: number;
  digits?: number;
  /** To single precision. */
  single?: boolean;
}

const digitsOf = (x: number) => x.toExponential().replace(/^-|\.|e.*/g, "").length;

/** The decimals of numbers that were rounded to six digits at most, and then stored in single precision. */
function decimalsOfSingles(sample: Float64Array): number | undefined {
  const isWritten = (scale: number) => (x: number) =>
    Math.abs(x) * scale < 1e6 && Math.fround(Math.round(x * scale) / scale) === Math.fround(x);
  return [0, 1, 2, 3, 4, 5, 6].find((decimals) => sample.every(isWritten(10 ** decimals)));
}

/** The middle of the interval that `x` stands for. */
export function middleOf(x: number, { single, decimals = Infinity }: Rounding): number {
  if (!single) return x;
  return halfStep(x, { single }) >= halfStep(x, { decimals })
    ? Math.fround(x)
    : Math.round(x * 10 ** decimals) / 10 ** decimals;
}

export function inferRounding(sample: Float64Array): Rounding | undefined {
  const digits = sample.reduce((most, x) => Math.max(most, digitsOf(x)), 0);
  const isSingle = (x: number) => Number(Math.fround(x).toPrecision(digitsOf(x))) === x;
  if (digits >= 8 && sample.length >= 14 && sample.every(isSingle))
    return { single: true, decimals: decimalsOfSingles(sample) ?? decimalsOf(sample) };
  return digits > 0 && digits < 15 ? { decimals: decimalsOf(sample), digits } : undefined;
}

const counted = (count: number | undefined, unit: string) => `${count} ${unit}${count === 1 ? "" : "s"}`;

export function describeRounding(sample: Float64Array, { decimals, digits, single }: Rounding): string {
  if (single) {
    const coarser = sample.filter((x) => halfStep(x, { decimals }) > halfStep(x, { single }));
    return 2 * coarser.length > sample.length ? counted(decimals, "decimal") : "single precision";
  }
  const isFixed =
    decimals !== undefined && sample.every((x) => halfStep(x, { digits }) <= halfStep(x, { decimals }));
  return isFixed ? counted(decimals, "decimal") : counted(digits, "significant digit");
}

/** How far the true value may lie from the rounded `x`. */
export function halfStep(x: number, { decimals = Infinity, digits = Infinity, single }: Rounding): number {
  const size = Math.abs(x);
  if (single) return Math.max(2 ** (Math.floor(Math.log2(size)) - 24), 0.5 * 10 ** -decimals);
  return 0.5 * 10 ** Math.max(-decimals, Math.floor(Math.log10(size)) + 1 - digits);
}
