import type { Real, StatisticRecord } from "../report/document.ts";
import { pValue, type Statistic } from "../stats/statistic.ts";

/** Stands for the logarithm of 0, which JSON cannot hold. */
const IMPOSSIBLE = -1e300;

const toLog10 = (log: number) => Math.max(IMPOSSIBLE, Math.min(0, log / Math.LN10));
const toReal = (value: number): Real => (Number.isFinite(value) ? value : value > 0 ? "Infinity" : "-Infinity");
const finite = (value: number | undefined) => (Number.isFinite(value) ? value : undefined);

/** The p-value on the side that rejects, doubled when both do. */
export function decisionP(
  { log10Left, log10Right }: StatisticRecord,
  rejects: Statistic["rejects"] = "both",
): number {
  if (rejects === "both") return Math.min(1, 2 * 10 ** Math.min(log10Left, log10Right));
  return 10 ** (rejects === "left" ? log10Left : log10Right);
}

/** A plugin's statistic as the document holds it. Throws for one that cannot be judged. */
export function recordOf(statistic: Statistic, alpha?: number): StatisticRecord {
  const { name, value, law, df, expected, shape, logLeft, logRight, classes, rejects = "both" } = statistic;
  if (typeof name !== "string" || name === "") throw new Error("it returned a statistic with no name");
  for (const [field, number] of Object.entries({ value, logLeft, logRight, p: pValue(statistic) })) {
    const isNumber = typeof number === "number" && !Number.isNaN(number);
    if (isNumber && (!field.startsWith("log") || number <= 1e-9)) continue;
    throw new Error(`it returned ${String(number)} as the ${field} of "${name}"`);
  }
  const record: StatisticRecord = {
    name,
    value: toReal(value),
    law,
    df: finite(df),
    expected: finite(expected),
    p: Math.max(0, Math.min(1, pValue(statistic))),
    log10Left: toLog10(logLeft),
    log10Right: toLog10(logRight),
    shape,
  };
  if (alpha !== undefined) {
    const p = decisionP(record, rejects);
    const { low, high } = statistic.critical?.(alpha) ?? {};
    record.decision = { alpha, rejects, p, rejected: p <= alpha, low: finite(low), high: finite(high) };
  }
  if (classes && [...classes.observed, ...classes.expected].every(Number.isFinite)) {
    const expectedCounts = Array.from(classes.expected, (mean) => Number(mean.toPrecision(9)));
    record.classes = {
      labels: classes.labels.map(String),
      observed: [...classes.observed],
      expected: expectedCounts,
    };
  }
  return record;
}
