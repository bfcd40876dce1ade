/** Lovász's constant. */
const DELTA = 0.9;

/**
 * Whole weights c that keep Σ c[i]·y[n + i] near 0 modulo 2^32 at every n added so far, as a reduced lattice. A row is
 * the weights, then the sum at each n, in units of `unit`. Rows are exact in doubles; only their orthogonal
 * coordinates are rounded, and those are made anew for each n. The exact LLL in core would take seconds here.
 */
export class RelationLattice {
  private readonly terms: number;
  private readonly unit: number;
  private readonly capacity: number;
  private readonly rows: Float64Array[];

  constructor(terms: number, equations: number, unit: number) {
    this.terms = terms;
    this.unit = unit;
    this.capacity = terms + equations;
    this.rows = Array.from({ length: terms }, (_, i) => new Float64Array(this.capacity).fill(1, i, i + 1));
  }

  /** The weights of every row, the shortest rows first. */
  weights(): Int32Array[] {
    return this.rows.map((row) => Int32Array.from(row.subarray(0, this.terms)));
  }

  add(y: Int32Array, n: number): void {
    const { rows, terms, unit } = this;
    const column = rows.length;
    for (const row of rows) {
      let sum = 0;
      for (let i = 0; i < terms; i++) sum = (sum + Math.imul(row[i], y[n + i])) | 0;
      row[column] = sum / unit;
    }
    rows.unshift(new Float64Array(this.capacity).fill(2 ** 32 / unit, column, column + 1));
    reduce(rows, coordinates(rows));
  }
}

function subtract(row: Float64Array, other: Float64Array, times: number, length: number): void {
  for (let i = 0; i < length; i++) row[i] -= times * other[i];
}

function dot(a: Float64Array, b: Float64Array, length: number): number {
  let sum = 0;
  for (let i = 0; i < length; i++) sum += a[i] * b[i];
  return sum;
}

/** The rows in their Gram–Schmidt basis: a lower triangle. */
function coordinates(rows: Float64Array[]): Float64Array[] {
  const size = rows.length;
  const store = new Float64Array(2 * size * size);
  const part = (i: number) => store.subarray(i * size, (i + 1) * size);
  const axes: Float64Array[] = [];
  return rows.map((row, k) => {
    const [rest, along] = [part(2 * k), part(2 * k + 1)];
    rest.set(row.subarray(0, size));
    for (let j = 0; j < k; j++) subtract(rest, axes[j], (along[j] = dot(rest, axes[j], size)), size);
    along[k] = Math.sqrt(dot(rest, rest, size));
    for (let i = 0; i < size; i++) rest[i] /= along[k];
    axes.push(rest);
    return along;
  });
}

/** Lenstra, Lenstra and Lovász's reduction, with a Givens rotation after each swap. */
function reduce(rows: Float64Array[], triangle: Float64Array[]): void {
  const size = rows.length;
  // Many times the steps that exact arithmetic could take: rounding must not make it endless.
  for (let k = 1, steps = 2000 * size; k < size && steps > 0; steps--) {
    shorten(rows, triangle, k, k - 1, k - 1);
    const [row, before] = [triangle[k], triangle[k - 1][k - 1]];
    if (row[k - 1] * row[k - 1] + row[k] * row[k] < DELTA * before * before) {
      swap(rows, triangle, k);
      k = Math.max(1, k - 1);
    } else {
      shorten(rows, triangle, k, k - 2, 0);
      k++;
    }
  }
}

/** Takes from row k the nearest multiple of each of rows `from` down to `to`. */
function shorten(rows: Float64Array[], triangle: Float64Array[], k: number, from: number, to: number): void {
  const row = triangle[k];
  for (let j = from; j >= to; j--) {
    const other = triangle[j];
    if (Math.abs(row[j]) <= 0.51 * Math.abs(other[j])) continue;
    const times = Math.round(row[j] / other[j]);
    subtract(row, other, times, j + 1);
    subtract(rows[k], rows[j], times, rows.length);
  }
}

function exchange(list: Float64Array[], k: number): void {
  const row = list[k];
  list[k] = list[k - 1];
  list[k - 1] = row;
}

function swap(rows: Float64Array[], triangle: Float64Array[], k: number): void {
  exchange(rows, k);
  exchange(triangle, k);
  const moved = triangle[k - 1];
  const length = Math.sqrt(moved[k - 1] * moved[k - 1] + moved[k] * moved[k]);
  const cos = moved[k - 1] / length;
  const sin = moved[k] / length;
  for (let i = k - 1; i < triangle.length; i++) {
    const row = triangle[i];
    const x = row[k - 1];
    row[k - 1] = cos * x + sin * row[k];
    row[k] = cos * row[k] - sin * x;
  }
  moved[k] = 0;
}
