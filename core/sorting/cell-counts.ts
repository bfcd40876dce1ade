import { formatCount } from "../format.ts";
import { MAX_BLOCK } from "../plugin/test.ts";
import { chiSquare } from "../stats/chi-square.ts";
import { chiSquareStatistic } from "../stats/laws.ts";
import type { Statistic } from "../stats/statistic.ts";
import { chiSquareTails } from "../stats/tails.ts";
import createKernel from "./counters.wasm.ts";

const MAX_CELLS = 2 ** 29;
const MAX_POINTS = 2 ** 40 - 1;
/** Cells that are counted or summed together, and the most that are handed to `chiSquare` one by one. */
const SLICE = 65536;
/** Up to so many slices stay in cache, and need no queues. */
const CACHED_SLICES = 4;
const QUEUE_BYTES = 32768;
/** Keeps the queues' ends out of one another's cache sets. */
const QUEUE_GAP = 192;
const FAR = Math.log(1e-3);

/** Says why a chi-square test cannot be made of so many points in so many equally likely cells. */
export function checkCellCounts(points: number, cells: number): string | undefined {
  if (cells > MAX_CELLS) return `there are ${formatCount(cells)} cells to count, and at most 2^29 fit`;
  if (points > MAX_POINTS) return "samples must be below 2^40: use replications for more";
  const each = cells < 1000 ? 10 : 5;
  if (points >= each * cells) return undefined;
  return `samples must be at least ${each} for each of the ${formatCount(cells)} cells, ${formatCount(each * cells)} in all`;
}

/** The relative variance of the cells' chances that raises a chi-square by a twentieth of its deviation. */
export function cellCountsTolerance(points: number, cells: number, replications = 1): number {
  return (0.05 * Math.sqrt(cells / replications)) / points;
}

/** How many points fell in each of many equally likely cells. */
export class CellCounts {
  /** The most bytes that it takes: about a quarter of this while no count passes 255. */
  static memory(cells: number): number {
    return 5.6 * cells + 8 * SLICE;
  }

  private readonly kernel = createKernel();
  private readonly inputAt = this.kernel.allocate(8 * MAX_BLOCK);
  private readonly bytesAt: number;
  private readonly carriesAt: number;
  private readonly input: BigUint64Array;
  private readonly queuesAt: number;
  private readonly queues: number;
  private readonly cells: number;
  private points = 0;

  constructor(cells: number) {
    this.cells = cells;
    const slices = Math.ceil(cells / SLICE);
    this.queues = slices > CACHED_SLICES ? slices : 0;
    this.queuesAt = this.kernel.allocate(8 * this.queues);
    const firstAt = this.kernel.allocate(this.queues * (QUEUE_BYTES + QUEUE_GAP));
    for (let slice = 0; slice < this.queues; slice++) {
      const at = firstAt + slice * (QUEUE_BYTES + QUEUE_GAP);
      this.kernel.view(Uint32Array, this.queuesAt + 8 * slice, 2).set([at, at + QUEUE_BYTES]);
    }
    this.bytesAt = this.kernel.allocate(slices * SLICE);
    this.carriesAt = this.kernel.allocate(4 * cells);
    this.input = this.kernel.view(BigUint64Array, this.inputAt, MAX_BLOCK);
  }

  /** At most `MAX_BLOCK` cells at a time. */
  add(cells: BigUint64Array): void {
    this.input.set(cells);
    const { inputAt, bytesAt, carriesAt } = this;
    if (this.queues === 0) this.kernel.call.tally(inputAt, cells.length, bytesAt, carriesAt);
    else this.kernel.call.enqueue(inputAt, cells.length, this.queuesAt, QUEUE_BYTES, bytesAt, carriesAt);
    this.points += cells.length;
  }

  clear(): void {
    this.flush();
    this.kernel.view(Uint8Array, this.bytesAt, this.cells).fill(0);
    if (this.kernel.call.hasCarried()) this.kernel.view(Uint32Array, this.carriesAt, this.cells).fill(0);
    this.points = 0;
  }

  /** Pearson's test of the counts. */
  chiSquare(): Statistic {
    const { cells, points } = this;
    if (cells > SLICE) return this.rescaled(this.pearson(1), cells - 1);
    const carries = this.kernel.view(Uint32Array, this.carriesAt, cells);
    const counts = Float64Array.from(
      this.kernel.view(Uint8Array, this.bytesAt, cells),
      (low, i) => low + 256 * carries[i],
    );
    const plain = chiSquare(counts, points / cells, { minExpected: 0 });
    const statistic = { ...this.rescaled(plain.value, cells - 1), classes: plain.classes };
    // Far out, `chiSquare` allows for counts being whole.
    const { logLeft, logRight } = Math.min(statistic.logLeft, statistic.logRight) < FAR ? plain : statistic;
    return { ...statistic, logLeft, logRight };
  }

  /** Good's test for overlapping points: Pearson's statistic less that of the points without their last coordinate. */
  overlappingChiSquare(divisions: number): Statistic {
    const { cells, points } = this;
    const value = Math.max(0, this.pearson(1) - this.pearson(divisions));
    const df = cells - cells / divisions;
    const statistic = this.rescaled(value, df, df - 1);
    if (statistic.logLeft > FAR) return statistic;
    // Counts are whole, so with few cells even 0 has a fair chance. The left tail is taken one step of them higher.
    const { logLeft } = chiSquareTails(value + (Math.min(cells, 64) * cells) / points, df);
    return { ...statistic, logLeft: Math.max(logLeft, statistic.logLeft) };
  }

  private flush(): void {
    for (let slice = 0; slice < this.queues; slice++) {
      this.kernel.call.flush(this.queuesAt, slice, QUEUE_BYTES, this.bytesAt, this.carriesAt);
    }
  }

  /** For the totals of successive rows of cells. The sums are of whole numbers, so they stay exact. */
  private pearson(rowLength: number): number {
    const { cells, points } = this;
    this.flush();
    const centre = Math.round(points / cells);
    const slice = Math.ceil(SLICE / rowLength) * rowLength;
    const carriesAt = this.kernel.call.hasCarried() ? this.carriesAt : 0;
    let sum = 0;
    for (let from = 0; from < cells; from += slice) {
      sum += this.kernel.call.rowSquares(
        this.bytesAt,
        carriesAt,
        from,
        Math.min(cells, from + slice),
        rowLength,
        centre,
      );
    }
    const rows = cells / rowLength;
    return ((sum - (points - centre * cells) ** 2 / rows) * rows) / points;
  }

  /** Pearson's statistic has variance 2 df (1 − 1/n). As in TestU01, it is stretched to make up for that. */
  private rescaled(value: number, df: number, centre = df): Statistic {
    return chiSquareStatistic(Math.max(0, centre + (value - centre) / Math.sqrt(1 - 1 / this.points)), df);
  }
}
