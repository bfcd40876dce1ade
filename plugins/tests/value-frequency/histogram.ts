import { binomialLook, chiSquare, type Look, type Statistic } from "@rngcrush/core";

/** Classes are merged until each expects this many, which keeps the chi-square law true in its far tail. */
const LEAST_EXPECTED = 100;

/** Counts of draws in classes, and how many of the source's `levels` values each class holds. */
export interface Histogram {
  counts: Uint32Array;
  sizes: Float64Array;
  levels: number;
  read: number;
}

/** A split of the values in two: those in some classes, and the rest. */
export interface Split extends Look {
  /** The class itself, or the first class above the split. */
  at: number;
  /** How many values the first part holds. */
  size: number;
  /** How often each of them came, against each of the rest. */
  ratio: number;
}

/** Pearson's test against chances proportional to `weights`. */
export function fit({ counts, read }: Histogram, weights: Float64Array, name?: string): Statistic {
  const total = weights.reduce((sum, weight) => sum + weight);
  const expected = weights.map((weight) => (read * weight) / total);
  return chiSquare(counts, expected, { name, minExpected: Math.min(LEAST_EXPECTED, read / 4) });
}

/** ln of how much likelier the count is under its own share than under this one. */
export function deviance(count: number, read: number, share: number): number {
  const term = (seen: number, chance: number) => (seen > 0 ? seen * Math.log(seen / (read * chance)) : 0);
  return term(count, share) + term(read - count, 1 - share);
}

/** The class that stands out most; or, if `cumulative`, the point below which the count does. */
export function sharpestSplit({ counts, sizes, levels, read }: Histogram, cumulative: boolean): Split {
  const looks = counts.length - (cumulative ? 1 : 0);
  let best = { at: 0, size: 0, count: 0, deviance: -Infinity };
  for (let i = 0, count = 0, size = 0; i < looks; i++) {
    count = counts[i] + (cumulative ? count : 0);
    size = sizes[i] + (cumulative ? size : 0);
    const share = size / levels;
    // Pearson's term bounds the deviance, and spares most of the logarithms.
    if ((count - read * share) ** 2 < best.deviance * read * share * (1 - share)) continue;
    const own = deviance(count, read, share);
    if (own > best.deviance) best = { at: cumulative ? i + 1 : i, size, count, deviance: own };
  }
  const { at, size, count } = best;
  const ratio = count / size / ((read - count) / (levels - size));
  return { at, size, ratio, ...binomialLook(count, read, size / levels, looks) };
}
