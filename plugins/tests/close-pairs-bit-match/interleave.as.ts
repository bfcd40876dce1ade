/** Fills a table with each byte's bits spread `dimensions` apart, the first at the top of 64. */
export function prepare(table: usize, dimensions: i32): void {
  for (let byte = 0; byte < 256; byte++) {
    let spread: u64 = 0;
    for (let bit = 0; bit < 8 && bit * dimensions < 64; bit++) {
      if (byte & (128 >> bit)) spread |= (<u64>1) << (63 - bit * dimensions);
    }
    store<u64>(table + 8 * byte, spread);
  }
}

/** A key for each point: the first bit of every coordinate, then the second of each, down to `depth`. */
export function interleave(
  words: usize,
  points: i32,
  dimensions: i32,
  skipBits: i32,
  depth: i32,
  table: usize,
  out: usize,
): void {
  const length = depth * dimensions;
  for (const end = out + 8 * points; out < end; out += 8) {
    let key: u64 = 0;
    for (let axis = 0; axis < dimensions; axis++, words += 4) {
      let word = load<u32>(words) << skipBits;
      for (let place = axis; place < length; place += 8 * dimensions, word <<= 8) {
        key |= load<u64>(table + 8 * (word >> 24)) >> place;
      }
    }
    store<u64>(out, key >> (64 - length));
  }
}

/** The fewest low bits in which a key differs from the one before it, for all but the first. */
export function leastDifference(keys: usize, count: i32): i32 {
  let least = u64.MAX_VALUE;
  for (let i = 1; i < count; i++) least = min(least, load<u64>(keys + 8 * i) ^ load<u64>(keys + 8 * i - 8));
  return 64 - <i32>clz(least);
}

export function equalNeighbours(keys: usize, count: i32): i32 {
  let equal = 0;
  for (let i = 1; i < count; i++) equal += <i32>(load<u64>(keys + 8 * i) == load<u64>(keys + 8 * i - 8));
  return equal;
}
