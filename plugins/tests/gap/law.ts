import { binomialTails, formatCount, type Outcome } from "@rngcrush/core";

/** The class that holds every longer gap too: the last at which it and the one before each expect `least`. */
export function lastClass(gaps: number, chance: number, least = 10): number {
  const decay = Math.log1p(-chance);
  const byTail = Math.trunc(Math.log(least / gaps) / decay);
  return Math.max(0, Math.min(byTail, Math.trunc(1 + Math.log(least / (gaps * chance)) / decay)));
}

/** Gap lengths are geometric. */
export function expectedGaps(gaps: number, chance: number, last: number): Float64Array {
  const longer = (length: number) => gaps * (1 - chance) ** length;
  return Float64Array.from({ length: last + 1 }, (_, length) => longer(length) * (length < last ? chance : 1));
}

export function gapLabel(last: number): (first: number, end: number) => string {
  return (first, end) => (end === last ? `${first}+` : first < end ? `${first}–${end}` : `${end}`);
}

/** The result when there are not gaps enough to test. */
export function tooFewVisits(visits: number, read: number, chance: number, interval: string): Outcome {
  const expected = read * chance;
  return {
    statistics: [
      { name: "visits", value: visits, expected, shape: "discrete", ...binomialTails(visits, read, chance) },
    ],
    finding: `Only ${formatCount(visits)} of ${formatCount(read)} numbers fell in ${interval}, where about ${formatCount(expected)} should.`,
  };
}
