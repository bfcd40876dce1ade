import { smallerTail } from "../verdict/judge.ts";
import type { Real, StatisticRecord } from "./document.ts";

type Tailed = Pick<StatisticRecord, "p" | "log10Left" | "log10Right">;

/** A tail from its logarithm, since it may be far below the smallest double. */
export function formatTail(log10: number): string {
  if (log10 <= -1e300) return "0";
  if (log10 < -1e6) return "< 1e-1000000";
  let exponent = Math.floor(log10);
  let mantissa = (10 ** (log10 - exponent)).toFixed(1);
  if (mantissa === "10.0") [mantissa, exponent] = ["1.0", exponent + 1];
  return `${mantissa}e${exponent}`;
}

/** p as TestU01 prints it: four decimals, or a small tail, or one less a small tail. */
export function formatP({ p, log10Left, log10Right }: Tailed): string {
  if (p >= 0.001 && p <= 0.999) return p.toFixed(4);
  const smaller = Math.min(log10Left, log10Right);
  // A bound near 1 says that nothing was unusual, and must not look like a far left tail.
  if (p > 0.5 && smaller >= -2.9) return "> 0.999";
  const tail = smaller < -2.9 ? smaller : Math.log10(Math.min(p, 1 - p));
  if (p < 0.5) return formatTail(tail);
  return tail <= -1e300 ? "1" : tail < -1e6 ? "> 1 − 1e-1000000" : `1 − ${formatTail(tail)}`;
}

export function formatValue(value: Real): string {
  if (typeof value === "string") return value;
  const size = Math.abs(value);
  if (size >= 1e15 || (size < 1e-4 && size > 0)) return value.toExponential(4);
  return String(size >= 1e5 ? Number(value.toFixed(1)) : Number(value.toPrecision(size < 1 ? 6 : 7)));
}

/** The one with the smallest tail. */
export function worstStatistic(statistics: StatisticRecord[]): StatisticRecord | undefined {
  return statistics.toSorted((a, b) => smallerTail(a) - smallerTail(b))[0];
}
