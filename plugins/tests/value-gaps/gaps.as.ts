import { tally } from "@rngcrush/core/screening/weights.lib.as";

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
    inline.always(tally(gaps, gap & -(<u32>(last != 0))));
  }
}
