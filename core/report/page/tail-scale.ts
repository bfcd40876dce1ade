import type { StatisticRecord } from "../document.ts";

/** The scale ends at tails of 1e-14, a little past where a test fails. */
const LAST_DECADE = 14;

/** From 0 for a tail of a half to 1 at the scale's end; the square root leaves room for ordinary p-values. */
export function tailDistance(log10Tail: number): number {
  const decades = Math.max(0, Math.min(LAST_DECADE, -log10Tail) - Math.log10(2));
  return Math.sqrt(decades / (LAST_DECADE - Math.log10(2)));
}

/** Where a statistic stands between −1 (p near 0) and 1 (p near 1). */
export function tailPosition({ p, log10Left, log10Right }: StatisticRecord): number {
  return (p < 0.5 ? -1 : 1) * tailDistance(Math.min(log10Left, log10Right));
}
