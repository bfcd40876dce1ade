import { addBytes, tallyByte } from "@rngcrush/core/screening/bytes.lib.as";

/**
 * Reads `length` 16-bit pieces, `step` bytes apart, and counts the gap since each last came; gaps of `longest` or more
 * share a count. `latest` holds each piece's last position, counted from 1; a first visit is counted as gap 0.
 */
export function count(
  pieces: usize,
  length: u32,
  step: usize,
  position: u32,
  latest: usize,
  bytes: usize,
  gaps: usize,
  longest: u32,
): void {
  for (const end = position + length; position != end; pieces += step) {
    const slot = latest + 4 * <usize>load<u16>(pieces);
    const last = load<u32>(slot);
    store<u32>(slot, ++position);
    // Masks, because a branch on the gap would often be mispredicted.
    const excess = <i64>(position - last) - <i64>longest;
    const gap = longest + <u32>(excess & (excess >> 63));
    inline.always(tallyByte(bytes, gaps, gap & -(<u32>(last != 0))));
  }
}

/** Writes, for each length, how many gaps reached it, those still open at `position` included. */
export function countChances(
  latest: usize,
  levels: usize,
  position: u32,
  gaps: usize,
  longest: u32,
  out: usize,
): void {
  for (let at = latest; at < latest + 4 * levels; at += 4) {
    const last = load<u32>(at);
    const open = out + 8 * min(position - last, longest);
    if (last != 0) store<f64>(open, load<f64>(open) + 1);
  }
  let reached: f64 = 0;
  for (let length = longest; length > 0; length--) {
    reached += load<f64>(out + 8 * length) + <f64>load<u32>(gaps + 4 * length);
    store<f64>(out + 8 * length, reached);
  }
}

/** Adds up each four of `count` bands, in place. */
export function widen(ended: usize, chances: usize, count: usize): void {
  for (let band: usize = 1; band < count; band++) {
    const wider = band / 4;
    const joins = band % 4 != 0;
    store<u32>(ended + 4 * wider, load<u32>(ended + 4 * band) + (joins ? load<u32>(ended + 4 * wider) : 0));
    store<f64>(chances + 8 * wider, load<f64>(chances + 8 * band) + (joins ? load<f64>(chances + 8 * wider) : 0));
  }
}

/** The band whose count is least likely, when band i has (i + 1)(i + 2) looks to make up for. */
export function mostTelling(ended: usize, chances: usize, count: usize, chance: f64): usize {
  let best: usize = 0;
  let merit: f64 = -Infinity;
  for (let band: usize = 0; band < count; band++) {
    const expected = load<f64>(chances + 8 * band) * chance;
    if (expected == 0) break;
    const excess = <f64>load<u32>(ended + 4 * band) - expected;
    // Bernstein's exponent, which unlike the squared score does not overrate a few gaps where almost none is due.
    const exponent = (excess * excess) / (2 * (expected * (1 - chance) + max<f64>(0, excess) / 3));
    if (exponent <= merit) continue;
    const own = exponent - Math.log(<f64>(band + 1) * <f64>(band + 2));
    if (own <= merit) continue;
    best = band;
    merit = own;
  }
  return best;
}

export function settle(bytes: usize, counts: usize, entries: usize): void {
  addBytes(bytes, counts, entries);
}
