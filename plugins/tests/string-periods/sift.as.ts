// Nearly every string has no border longer than 7, and is then counted under its first and last 7 bits alone.
import { fieldAt } from "@rngcrush/core/bits/field.lib.as";
import { count } from "@rngcrush/core/bits/tally.lib.as";

const EDGE = 7;
const EDGE_MASK = (1 << EDGE) - 1;
/** Strings whose edges may not tell all are counted here instead, where nothing reads them. */
const NOWHERE = 1 << (2 * EDGE);
/** For each string of the block: its counter, and one bit for whether that is `NOWHERE`. */
const KEYS = memory.data(2 * 16384, 64);
const MARKS = memory.data(16384 / 8, 64);

/** Counts each string of at most 16 bits under its own value. */
export function countWhole(words: usize, length: i32, skipBits: i32, bits: i32, counters: usize): void {
  for (let i = 0; i < length; i++) count(counters, fieldAt(words + 4 * i, skipBits, bits));
}

/** Sixteen bits of each of eight words: those that lie `shift` above the lowest. */
function halves(words: usize, shift: i32): v128 {
  const mask = i32x4.splat(0xffff);
  const first = v128.and(i32x4.shr_u(v128.load(words), shift), mask);
  return i16x8.narrow_i32x4_u(first, v128.and(i32x4.shr_u(v128.load(words, 16), shift), mask));
}

/** Whether the top 16 − `shift` bits of `upper` are the lowest of `lower`. */
function overlaps(upper: v128, lower: v128, shift: i32): v128 {
  return i16x8.eq(i16x8.shr_u(i16x8.shl(lower, shift), shift), i16x8.shr_u(upper, shift));
}

/**
 * Marks which of eight strings, given by their first and last 16 bits, may have a border beyond the edge. That is a
 * period of at most `bits` − 8, and then some multiple of it leaves a border of 8 to 19. Of a border beyond 16 bits
 * only a part is compared, which lets a few more strings through.
 */
function mayBeBordered(fronts: v128, backs: v128, bits: i32): v128 {
  let marks = i16x8.eq(fronts, backs);
  marks = v128.or(marks, inline.always(overlaps(fronts, backs, 1)));
  marks = v128.or(marks, inline.always(overlaps(fronts, backs, 2)));
  marks = v128.or(marks, inline.always(overlaps(fronts, backs, 3)));
  marks = v128.or(marks, inline.always(overlaps(fronts, backs, 4)));
  marks = v128.or(marks, inline.always(overlaps(fronts, backs, 5)));
  marks = v128.or(marks, inline.always(overlaps(fronts, backs, 6)));
  marks = v128.or(marks, inline.always(overlaps(fronts, backs, 7)));
  marks = v128.or(marks, inline.always(overlaps(fronts, backs, 8)));
  if (bits < 20) return marks;
  marks = v128.or(marks, inline.always(overlaps(backs, fronts, 1)));
  marks = v128.or(marks, inline.always(overlaps(backs, fronts, 2)));
  return v128.or(marks, inline.always(overlaps(backs, fronts, 3)));
}

/** The set of a string's borders: bit j − 1 for the length j. It tries four periods at a time. */
function bordersOf(string: u32, bits: i32): u32 {
  const strings = i32x4.splat(string);
  let fronts = i32x4(string >> 4, string >> 3, string >> 2, string >> 1);
  let backs = i32x4.shr_u(i32x4(0x0fffffff, 0x1fffffff, 0x3fffffff, 0x7fffffff), 32 - bits);
  let borders: u64 = 0;
  for (let period = 0; period < 32; period += 4) {
    borders = (borders << 4) | i32x4.bitmask(i32x4.eq(fronts, v128.and(strings, backs)));
    fronts = i32x4.shr_u(fronts, 4);
    backs = i32x4.shr_u(backs, 4);
  }
  return <u32>(borders >> (33 - bits));
}

/** Counts longer strings by their edges. For the others it lists the borders at `rare`, and returns how many. */
export function sift(words: usize, length: i32, skipBits: i32, bits: i32, counters: usize, rare: usize): i32 {
  for (let i = 0; i < length; i += 8) {
    const fronts = inline.always(halves(words + 4 * i, 16 - skipBits));
    const backs = inline.always(halves(words + 4 * i, 32 - skipBits - bits));
    const marks = inline.always(mayBeBordered(fronts, backs, bits));
    const front = i16x8.shl(i16x8.shr_u(fronts, 16 - EDGE), EDGE);
    const keys = v128.or(front, v128.and(backs, i16x8.splat(<i16>EDGE_MASK)));
    v128.store(2 * i, v128.bitselect(i16x8.splat(<i16>NOWHERE), keys, marks), KEYS);
    store<u8>(i >> 3, i16x8.bitmask(marks), MARKS);
  }
  for (let i = 0; i < length; i++) count(counters, load<u16>(2 * i, KEYS));

  let listed = 0;
  for (let first = 0; first < length; first += 64) {
    for (let marks = load<u64>(first >> 3, MARKS); marks; marks &= marks - 1) {
      const i = first + <i32>ctz(marks);
      if (i < length) store<u32>(rare + 4 * listed++, bordersOf(fieldAt(words + 4 * i, skipBits, bits), bits));
    }
  }
  return listed;
}
