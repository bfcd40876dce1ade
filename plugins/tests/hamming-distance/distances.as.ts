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

/** Turns the counts of pairs into 33 counts of single distances. */
export function unpair(counts: usize, out: usize): void {
  memory.fill(out, 0, 4 * 33);
  for (let i: usize = 0; i <= 32; i++) {
    for (let j: usize = 0; j <= 32; j++) {
      const pairs = load<u32>(counts + 4 * (64 * i + j));
      store<u32>(out + 4 * i, load<u32>(out + 4 * i) + pairs);
      store<u32>(out + 4 * j, load<u32>(out + 4 * j) + pairs);
    }
  }
}
