import type { Reading, Status, StatisticRecord } from "../report/document.ts";
import { fisher } from "../stats/combine.ts";

/** All as log10 of a tail. */
export const FAIL = -10;
export const SUSPECT = -3;
/** A retest above this clears the suspect. */
const CLEARED = -2;

export const smallerTail = ({ log10Left, log10Right }: StatisticRecord) => Math.min(log10Left, log10Right);

/** log10 of a result's most extreme tail; an exact flaw outranks them all. */
export function extremity({ flawed, statistics }: Reading & { flawed?: boolean }): number {
  return flawed ? -Number.MAX_VALUE : Math.min(0, ...statistics.map(smallerTail));
}

/**
 * The status that a test's readings give it so far; `suspect` asks for another. A tail below 1e-3 in the first reading
 * is followed through the retests, and is cleared by the first one above 0.01, or fails once Fisher's combination of
 * them all is below 1e-10. Eight retests always settle it, so a sound source fails on one tail with chance under 1e-9.
 */
export function judge([first, ...retests]: Reading[], fail = FAIL): Status {
  if ([first, ...retests].some((reading) => extremity(reading) < fail)) return "fail";
  let status: Status = "pass";
  for (const statistic of first.statistics) {
    for (const side of ["log10Left", "log10Right"] as const) {
      if (statistic[side] >= SUSPECT) continue;
      const again = retests.map(
        ({ statistics }) => statistics.find(({ name }) => name === statistic.name)?.[side] ?? 0,
      );
      if (again.some((tail) => tail >= CLEARED)) continue;
      if (fisher([statistic[side], ...again].map((tail) => tail * Math.LN10)) / Math.LN10 < fail) return "fail";
      status = "suspect";
    }
  }
  return status;
}
