import { decimalsOf } from "../infer/grid.ts";

/** How samples were rounded. Where several hold, the coarsest counts. */
export interface Rounding {
  decimals?: number;
  digits?: number;
  /** To single precision. */
  single?: boolean;
}

const digitsOf = (x: number) => x.toExponential().replace(/^-|\.|e.*/g, "").length;

export function inferRounding(sample: Float64Array): Rounding | undefined {
  const digits = sample.reduce((most, x) => Math.max(most, digitsOf(x)), 0);
  const isSingle = (x: number) => Number(Math.fround(x).toPrecision(digitsOf(x))) === x;
  if (digits >= 8 && sample.length >= 14 && sample.every(isSingle)) return { single: true };
  return digits > 0 && digits < 15 ? { decimals: decimalsOf(sample), digits } : undefined;
}

export function describeRounding(sample: Float64Array, { decimals, digits, single }: Rounding): string {
  if (single) return "single precision";
  const isFixed =
    decimals !== undefined && sample.every((x) => halfStep(x, { digits }) <= halfStep(x, { decimals }));
  return isFixed ? `${decimals} decimals` : `${digits} significant digits`;
}

/** How far the true value may lie from the rounded `x`. */
export function halfStep(x: number, { decimals = Infinity, digits = Infinity, single }: Rounding): number {
  const size = Math.abs(x);
  if (single) return 2 ** (Math.floor(Math.log2(size)) - 24);
  return 0.5 * 10 ** Math.max(-decimals, Math.floor(Math.log10(size)) + 1 - digits);
}
