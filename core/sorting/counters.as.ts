// A count is one byte, so that many fit in cache, and a word apart for its carries, which few counts ever touch.

/** Returns whether any count carried. */
export function tally(cells: usize, count: i32, bytes: usize, carries: usize): bool {
  let carried = false;
  for (const end = cells + 8 * count; cells < end; cells += 8) {
    const cell = <usize>load<u32>(cells);
    const next = <u32>load<u8>(bytes + cell) + 1;
    store<u8>(bytes + cell, next);
    if (next == 256) {
      store<u32>(carries + 4 * cell, load<u32>(carries + 4 * cell) + 1);
      carried = true;
    }
  }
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
