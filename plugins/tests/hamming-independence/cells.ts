import { binomialLaw, chiSquare, describeCounts, describeMisfit, type Statistic } from "@rngcrush/core";

const MIN_EXPECTED = 10;

/**
 * The table of pairs of weights. Only weights near the middle can make a cell that expects 10 pairs, so the first
 * row and column stand for every weight up to `low`, and the last for every weight from `high`.
 */
export interface Table {
  low: number;
  high: number;
  /** The chance of each row, and of each column. */
  chances: Float64Array;
}

export interface Fit {
  statistic: Statistic;
  /** What fits worst, as a clause. */
  misfit: string;
}

export function tableFor(blockBits: number, pairs: number): Table {
  const law = binomialLaw(blockBits, 0.5);
  const middle = blockBits >> 1;
  let low = middle - 1;
  while (low >= 0 && pairs * law[low] * law[middle] >= MIN_EXPECTED) low--;
  const high = blockBits - low;
  const chances = new Float64Array(high - low + 1);
  law.forEach((chance, weight) => (chances[Math.min(high, Math.max(low, weight)) - low] += chance));
  return { low, high, chances };
}

/** TestU01's classes: each cell that expects 10 pairs, and all the others as one, which joins the last if it is short. */
export function fitPairs(counts: Float64Array, table: Table, pairs: number): Fit {
  const { low, chances } = table;
  const side = chances.length;
  const inner = (line: number) => line > 0 && line < side - 1;
  const cells: number[] = [];
  const observed: number[] = [];
  const expected: number[] = [];
  let [restObserved, restExpected] = [0, 0];
  for (let row = 0, cell = 0; row < side; row++) {
    for (let column = 0; column < side; column++, cell++) {
      const mean = pairs * chances[row] * chances[column];
      if (mean >= MIN_EXPECTED && inner(row) && inner(column)) {
        cells.push(cell);
        observed.push(counts[cell]);
        expected.push(mean);
      } else {
        restObserved += counts[cell];
        restExpected += mean;
      }
    }
  }
  if (cells.length < (restExpected < MIN_EXPECTED ? 2 : 1)) return fitSecondWeights(counts, table, pairs);
  const name = (i: number) =>
    i < cells.length ? `(${low + Math.floor(cells[i] / side)}, ${low + (cells[i] % side)})` : "rare";
  const label = (first: number, last: number) => (first === last ? name(first) : `${name(first)}–${name(last)}`);
  observed.push(restObserved);
  expected.push(restExpected);
  const statistic = chiSquare(observed, expected, { label });
  const those = (i: number) => `those with ${i < cells.length ? `${name(i)} ones` : "the rarest numbers of ones"}`;
  return { statistic, misfit: describeCounts(statistic, observed, expected, those) };
}

/** With too few pairs for that, TestU01 asks only whether the second block is more than half ones. */
function fitSecondWeights(counts: Float64Array, { low, high, chances }: Table, pairs: number): Fit {
  const middle = (low + high) >> 1;
  const half = (column: number) => Number(low + column > middle);
  const observed = [0, 0];
  const expected = [0, 0];
  counts.forEach((count, cell) => (observed[half(cell % chances.length)] += count));
  chances.forEach((chance, column) => (expected[half(column)] += pairs * chance));
  const statistic = chiSquare(observed, expected, {
    minExpected: 0,
    label: (i) => `(any, ${i ? ">" : "≤"} ${middle})`,
  });
  return { statistic, misfit: describeMisfit(statistic, (label) => `those with ${label} ones`) };
}
