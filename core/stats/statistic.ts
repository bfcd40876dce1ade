/** Natural logarithms of P(X ≤ x) and P(X ≥ x). Logarithms, because 1e-300 is a result. */
export interface Tails {
  logLeft: number;
  logRight: number;
}

/** Counts beside their expectations, for `--explain` and the report's plots. */
export interface Classes {
  labels: string[];
  observed: number[];
  expected: number[];
}

/** A measured value and how unlikely it is. The test computes this; core judges it. */
export interface Statistic extends Tails {
  name: string;
  value: number;
  /** `chi-square`, `normal` and `poisson` statistics are summed over replications; any other name is a label. */
  law?: string;
  df?: number;
  expected?: number;
  /**
   * Absent when p is uniform on a sound source. `discrete`: exact tails that overlap at the value itself.
   * `bound`: each tail is only an upper bound, as for the worst of many looks; a tail not tested is 0 (ln 1).
   */
  shape?: "discrete" | "bound";
  /** Which tail rejects at a battery's own `alpha`; both if absent. */
  rejects?: "right" | "left" | "both";
  /** Only where TestU01 reports something other than what `pValue` gives. */
  p?: number;
  classes?: Classes;
  /** The values beyond which the statistic rejects at this level. */
  critical?(alpha: number): { low?: number; high?: number };
}

/** TestU01's p: the right tail, and for a discrete statistic the more extreme side. */
export function pValue({ p, shape, logLeft, logRight }: Statistic): number {
  if (p !== undefined) return p;
  if (shape === undefined || logRight < logLeft) return Math.exp(logRight);
  return logLeft > -Math.LN2 ? 0.5 : -Math.expm1(logLeft);
}
