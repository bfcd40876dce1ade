import { logPoissonMass } from "./gamma.ts";
import { chiSquareStatistic } from "./laws.ts";
import type { Classes, Statistic } from "./statistic.ts";
import { binomialTails } from "./tails.ts";

/** More classes than this are drawn in groups. */
const SHOWN_CLASSES = 64;

export interface ChiSquareOptions {
  name?: string;
  /** Classes are merged until each expects this many: 10, as in TestU01, if absent. 0 merges none. */
  minExpected?: number;
  /** Names the classes `first` to `last` of the unmerged law. */
  label?(first: number, last: number): string;
}

/** Where each merged class ends (exclusive): merged from the left, a short last class joining the one before. */
export function mergeClasses(expected: ArrayLike<number>, minExpected = 10): number[] {
  const ends: number[] = [];
  for (let i = 0, sum = 0; i < expected.length; i++) {
    sum += expected[i];
    if (sum < minExpected) continue;
    ends.push(i + 1);
    sum = 0;
  }
  ends[Math.max(0, ends.length - 1)] = expected.length;
  return ends;
}

/** Pearson's test of counts against their expectations: one for each class, or one number for all alike. */
export function chiSquare(
  observed: ArrayLike<number>,
  expected: ArrayLike<number> | number,
  { name, minExpected = 10, label = rangeLabel }: ChiSquareOptions = {},
): Statistic {
  if (typeof expected === "number") {
    const each = expected;
    if (each >= minExpected) return pearson(observed, () => each, name, label);
    expected = new Float64Array(observed.length).fill(expected);
  }
  const ends = mergeClasses(expected, minExpected);
  const means = sumsUpTo(ends, expected);
  const mergedLabel = (first: number, last: number) => label(ends[first - 1] ?? 0, ends[last] - 1);
  return pearson(sumsUpTo(ends, observed), (i) => means[i], name, mergedLabel);
}

function sumsUpTo(ends: number[], terms: ArrayLike<number>): Float64Array {
  const sums = new Float64Array(ends.length);
  for (let i = 0, k = 0; k < ends.length; k++) for (; i < ends[k]; i++) sums[k] += terms[i];
  return sums;
}

function rangeLabel(first: number, last: number): string {
  return first === last ? `${first}` : `${first}–${last}`;
}

function pearson(
  observed: ArrayLike<number>,
  expected: (i: number) => number,
  name: string | undefined,
  label: (first: number, last: number) => string,
): Statistic {
  const size = observed.length;
  const group = Math.ceil(size / SHOWN_CLASSES);
  const classes: Classes = { labels: [], observed: [], expected: [] };
  let value = 0;
  for (let first = 0; first < size; first += group) {
    const end = Math.min(size, first + group);
    let seen = 0;
    let wanted = 0;
    for (let i = first; i < end; i++) {
      const mean = expected(i);
      const excess = observed[i] - mean;
      value += (excess * excess) / mean;
      seen += observed[i];
      wanted += mean;
    }
    classes.labels.push(label(first, end - 1));
    classes.observed.push(seen);
    classes.expected.push(wanted);
  }
  const statistic = { ...chiSquareStatistic(value, size - 1, name), classes };
  return group === 1 ? withExactFloor(statistic, classes) : statistic;
}

/**
 * With few classes the chi-square law overstates how rare an extreme is: counts that match exactly have left tail 0
 * by it, and one full small class has a tail far too thin. Each far tail is therefore raised to the exact chance of
 * an event that it contains: these very counts, or one class so full that it alone gives this value.
 */
function withExactFloor(statistic: Statistic, { observed, expected }: Classes): Statistic {
  const far = Math.log(1e-3);
  if (Math.min(statistic.logLeft, statistic.logRight) > far) return statistic;
  const total = observed.reduce((sum, count) => sum + count);
  const mass = observed.reduce((sum, count, i) => sum + logPoissonMass(count, expected[i]), 0);
  let floor = mass - logPoissonMass(total, total);
  if (statistic.logLeft <= far) return { ...statistic, logLeft: Math.max(statistic.logLeft, Math.min(0, floor)) };
  for (const mean of expected) {
    const count = Math.ceil(mean + Math.sqrt(statistic.value * mean * (1 - mean / total)) - 1e-9);
    if (count <= total) floor = Math.max(floor, binomialTails(count, total, mean / total).logRight);
  }
  return { ...statistic, logRight: Math.max(statistic.logRight, Math.min(0, floor)) };
}
