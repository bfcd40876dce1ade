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
