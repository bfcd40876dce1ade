import { binomialLook, chiSquare, chiSquareStatistic, type Look, type Statistic } from "@rngcrush/core";
import type counter from "./classes.wasm.ts";

/** Classes are merged until each expects this many, which keeps the chi-square law true in its far tail. */
const LEAST_EXPECTED = 100;
/** With this many classes, 10 in each is enough, and the sum is worth a kernel. */
const MANY_CLASSES = 2 ** 14;

/** Counts of draws in classes, and how many of the source's `levels` values each class holds. */
export interface Histogram {
  /** The kernel whose memory holds `counts` and `sizes`. */
  kernel: ReturnType<typeof counter>;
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

/** Pearson's test that all values are equally likely. */
export function evenness(histogram: Histogram, name?: string): Statistic {
  const { kernel, counts, sizes, levels, read } = histogram;
  if (counts.length < MANY_CLASSES || read < 10 * counts.length) return fit(histogram, sizes, name);
  // A last class that holds few values would give the sum a heavy tail.
  const classes = (read * sizes[sizes.length - 1]) / levels < 10 ? counts.length - 1 : counts.length;
  const sum = kernel.call.pearson(counts.byteOffset, sizes.byteOffset, classes, read / levels);
  return chiSquareStatistic(sum, counts.length - 1, name);
}

/** The class that stands out most; or, if `cumulative`, the point below which the count does. */
export function sharpestSplit(histogram: Histogram, cumulative: boolean, scratchAt: number): Split {
  const { kernel, counts, sizes, levels, read } = histogram;
  const looks = counts.length - Number(cumulative);
  kernel.call.sharpest(counts.byteOffset, sizes.byteOffset, looks, levels, read, Number(cumulative), scratchAt);
  const [index, size, count] = kernel.view(Float64Array, scratchAt, 3);
  const ratio = count / size / ((read - count) / (levels - size));
  return { at: index + Number(cumulative), size, ratio, ...binomialLook(count, read, size / levels, looks) };
}
