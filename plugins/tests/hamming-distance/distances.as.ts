import { tally, weights } from "@rngcrush/core/screening/weights.lib.as";

/**
 * Counts the Hamming distances between the words at `a` and `b`, two at a time, which halves the slow part: entry
 * 64·i + j counts a distance i beside a distance j. `length` is a multiple of 8.
 */
export function count(a: usize, b: usize, length: usize, counts: usize): void {
  const places = i16x8(1, 64, 1, 64, 1, 64, 1, 64);
  for (const end = a + 4 * length; a < end; a += 32, b += 32) {
    const first = v128.xor(v128.load(a), v128.load(b));
    const second = v128.xor(v128.load(a, 16), v128.load(b, 16));
    const entries = i32x4.dot_i16x8_s(inline.always(weights(first, second)), places);
    inline.always(tally(counts, i32x4.extract_lane(entries, 0)));
    inline.always(tally(counts, i32x4.extract_lane(entries, 1)));
    inline.always(tally(counts, i32x4.extract_lane(entries, 2)));
    inline.always(tally(counts, i32x4.extract_lane(entries, 3)));
  }
}
