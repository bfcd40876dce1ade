// A count is one byte, so that many fit in cache, and a word apart for its carries, which few counts ever touch.
// Counting straight into a table larger than the cache would wait for memory at every cell. So each slice of 65,536
// cells has a queue, and is brought into cache only when that is full. A queue's record is its end, then its limit.

const SLICE = 65536;

let carried = false;

function increment(bytes: usize, carries: usize, cell: usize): void {
  const next = <u32>load<u8>(bytes + cell) + 1;
  store<u8>(bytes + cell, next);
  if (next != 256) return;
  store<u32>(carries + 4 * cell, load<u32>(carries + 4 * cell) + 1);
  carried = true;
}

export function tally(cells: usize, count: i32, bytes: usize, carries: usize): void {
  for (const end = cells + 8 * count; cells < end; cells += 8) {
    inline.always(increment(bytes, carries, load<u32>(cells)));
  }
}

/** Counts what a slice's queue holds, and empties it. */
export function flush(queues: usize, slice: i32, queueBytes: i32, bytes: usize, carries: usize): void {
  const queue = queues + 8 * slice;
  const end = <usize>load<u32>(queue);
  let at = <usize>load<u32>(queue, 4) - queueBytes;
  store<u32>(queue, at);
  bytes += SLICE * slice;
  carries += 4 * SLICE * slice;
  let sum: u32 = 0;
  for (let line = bytes; line < bytes + SLICE; line += 128) sum += load<u8>(line) + load<u8>(line, 64);
  for (; at < end; at += 2) inline.always(increment(bytes, carries, load<u16>(at)));
  // Only so that the loads which fetch the slice are not optimised away.
  store<u16>(end, sum);
}

/** Queues cells until one fills its queue, and returns the address after that cell. */
function fill(cells: usize, end: usize, queues: usize): usize {
  do {
    const cell = load<u32>(cells);
    const queue = queues + 8 * (cell >> 16);
    const at = load<u32>(queue);
    store<u32>(queue, at + 2);
    store<u16>(at, cell);
    cells += 8;
    if (at + 2 == load<u32>(queue, 4)) break;
  } while (cells < end);
  return cells;
}

export function enqueue(
  cells: usize,
  count: i32,
  queues: usize,
  queueBytes: i32,
  bytes: usize,
  carries: usize,
): void {
  for (const end = cells + 8 * count; cells < end;) {
    cells = fill(cells, end, queues);
    const slice = load<u32>(cells - 8) >> 16;
    const queue = queues + 8 * slice;
    if (load<u32>(queue) == load<u32>(queue, 4)) flush(queues, slice, queueBytes, bytes, carries);
  }
}

export function hasCarried(): bool {
  return carried;
}

/** Cuts the cells `from` to `to` into rows, and sums the squares of their totals less `centre` a cell. `carries` may be 0. */
export function rowSquares(bytes: usize, carries: usize, from: i32, to: i32, length: i32, centre: f64): f64 {
  let sum: f64 = 0;
  for (let row = from; row < to; row += length) {
    let excess = -centre * length;
    for (let cell = row; cell < row + length; cell++) excess += inline.always(countOf(bytes, carries, cell));
    sum += excess * excess;
  }
  return sum;
}

function countOf(bytes: usize, carries: usize, cell: i32): f64 {
  const low = <f64>(<i32>load<u8>(bytes + cell));
  return carries == 0 ? low : low + 256 * <f64>load<u32>(carries + 4 * cell);
}

/** Marks each cell in a bitmap, and returns how many were marked already. */
export function mark(cells: usize, count: i32, bitmap: usize): i32 {
  let repeats = 0;
  for (const end = cells + 8 * count; cells < end; cells += 8) {
    const cell = load<u64>(cells);
    const at = bitmap + 4 * <usize>(cell >> 5);
    const marks = load<u32>(at);
    repeats += (marks >> (<u32>cell)) & 1;
    store<u32>(at, marks | (1 << (<u32>cell)));
  }
  return repeats;
}
