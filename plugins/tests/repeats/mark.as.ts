/** For each set of the four lanes, the shuffle that moves those lanes to the front. */
const GATHER = memory.data(16 * 16, 16);

export function prepare(): void {
  for (let lanes: u32 = 0; lanes < 16; lanes++) {
    let at = GATHER + 16 * lanes;
    for (let left = lanes; left != 0; left &= left - 1, at += 4)
      store<u32>(at, 0x03020100 + 0x04040404 * ctz(left));
  }
}

/** Writes each value less the one `lag` before it, modulo `levels`, of which 0 stands for 2^32. `length` is a multiple of 4. */
export function subtract(values: usize, length: usize, lag: usize, levels: u32, out: usize): void {
  const modulus = i32x4.splat(levels);
  for (const end = values + 4 * length; values < end; values += 16, out += 16) {
    const later = v128.load(values);
    const earlier = v128.load(values - 4 * lag);
    v128.store(out, i32x4.add(i32x4.sub(later, earlier), v128.and(i32x4.lt_u(later, earlier), modulus)));
  }
}

/** Keeps, in place, each (value·multiplier & mask) that is at most `largest`. `length` is a multiple of 4. Returns how many it kept. */
export function keep(values: usize, length: usize, multiplier: u32, mask: u32, largest: u32): usize {
  const multipliers = i32x4.splat(multiplier);
  const masks = i32x4.splat(mask);
  const bound = i32x4.splat(largest);
  let out = values;
  for (let at = values; at < values + 4 * length; at += 16) {
    const cells = v128.and(i32x4.mul(v128.load(at), multipliers), masks);
    const lanes = i32x4.bitmask(i32x4.eq(i32x4.min_u(cells, bound), cells));
    v128.store(out, i8x16.swizzle(cells, v128.load(16 * lanes, GATHER)));
    out += 4 * popcnt(lanes);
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
