/** Keeps, in place, each (value·multiplier & mask) that is at most `largest`. Returns how many it kept. */
export function keep(values: usize, length: usize, multiplier: u32, mask: u32, largest: u32): usize {
  let out = values;
  for (let at = values; at < values + 4 * length; at += 4) {
    const cell = (load<u32>(at) * multiplier) & mask;
    store<u32>(out, cell);
    out += (<usize>(cell <= largest)) << 2;
  }
  return (out - values) / 4;
}

/** Sets each cell's bit, and returns how many were set already. It has no branch, so that cache misses overlap. */
export function mark(cells: usize, length: usize, bitmap: usize): u32 {
  let repeats: u32 = 0;
  for (let at = cells; at < cells + 4 * length; at += 4) {
    const cell = load<u32>(at);
    const address = bitmap + 4 * (cell >> 5);
    const bits = load<u32>(address);
    repeats += (bits >> cell) & 1;
    store<u32>(address, bits | (1 << cell));
  }
  return repeats;
}
