import type { TestResult } from "../report/document.ts";

/**
 * Judges results at one level over all their statistics, by Holm's method, which holds however the tests depend on
 * each other. Nothing stays suspect. What failed outright stays failed.
 */
export function applyAlpha(results: TestResult[], alpha: number): TestResult[] {
  const family = results
    .filter(({ status }) => status !== "skipped" && status !== "error")
    .flatMap((result) => result.statistics.flatMap(({ decision }) => (decision ? { result, p: decision.p } : [])))
    .sort((a, b) => a.p - b.p);
  const firstKept = family.findIndex(({ p }, rank) => p > alpha / (family.length - rank));
  const rejected = new Set(family.slice(0, firstKept < 0 ? undefined : firstKept).map(({ result }) => result));
  return results.map((result) => {
    if (rejected.has(result)) return { ...result, status: "fail" };
    return result.status === "suspect" ? { ...result, status: "pass" } : result;
  });
}
