// A string of n bits has period p when its first n − p bits are also its last: a border of length n − p.
// A set of borders is a number, with bit j − 1 for the border of length j.

/** The borders, up to the length `longest`, of a string of `length` bits. */
export function bordersOf(string: number, length: number, longest = length - 1): number {
  let borders = 0;
  for (let j = 1; j <= longest; j++) {
    if ((string ^ (string >>> (length - j))) << (32 - j) === 0) borders |= 1 << (j - 1);
  }
  return borders;
}

/**
 * How many strings of this length have each set of borders, in increasing order of the set, as in TestU01. After
 * Guibas and Odlyzko: the strings with a given border are easily counted, and those with a longer one are taken away.
 */
export function populations(length: number): Map<number, number> {
  const byLength = [new Map([[0, 1]])];
  for (let n = 1; n <= length; n++) {
    const found: [number, number][] = [];
    /** Strings found so far, under each beginning of their set of borders. */
    const taken = new Map<number, number>();
    for (let j = n - 1; j >= 0; j--) {
      for (const [inner, ways] of byLength[j]) {
        const borders = j === 0 ? 0 : inner | (1 << (j - 1));
        const overlap = 2 * j - n;
        const strings = overlap > 0 ? ways * ((inner >>> (overlap - 1)) & 1) : ways * 2 ** -overlap;
        const population = strings - (taken.get(borders) ?? 0);
        if (population === 0) continue;
        found.push([borders, population]);
        for (let rest = borders; rest !== 0;) {
          rest ^= 1 << (31 - Math.clz32(rest));
          taken.set(rest, (taken.get(rest) ?? 0) + population);
        }
      }
    }
    byLength.push(new Map(found.sort(([a], [b]) => a - b)));
  }
  return byLength[length];
}

/** The string's periods, shortest first, such as "{14, 15}". */
export function describePeriods(borders: number, length: number): string {
  const periods = Array.from({ length }, (_, i) => i + 1);
  return `{${periods.filter((p) => p === length || (borders >>> (length - p - 1)) & 1).join(", ")}}`;
}
