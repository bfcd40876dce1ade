// Nearly every string has no border longer than 7, and is then counted under its first and last 7 bits alone.
import { fieldAt } from "@rngcrush/core/bits/field.lib.as";
import { count } from "@rngcrush/core/bits/tally.lib.as";

const EDGE = 7;
const EDGE_MASK = (1 << EDGE) - 1;
/** Strings with a longer border are counted here instead, where nothing reads them. */
const NOWHERE = 1 << (2 * EDGE);
/** Sixteen keys for the counters. */
const KEYS = memory.data(64, 64);

/** Counts each string of at most 14 bits under its own value. */
export function countWhole(words: usize, length: i32, skipBits: i32, bits: i32, counters: usize): void {
  for (let i = 0; i < length; i++) count(counters, fieldAt(words + 4 * i, skipBits, bits));
}

function stringsAt(words: usize, skipBits: i32, bits: i32): v128 {
  return i32x4.shr_u(i32x4.shl(v128.load(words), skipBits), 32 - bits);
}

function keysOf(strings: v128, bits: i32, bordered: v128): v128 {
  const front = i32x4.shl(i32x4.shr_u(strings, bits - EDGE), EDGE);
  const keys = v128.or(front, v128.and(strings, i32x4.splat(EDGE_MASK)));
  return v128.bitselect(i32x4.splat(NOWHERE), keys, bordered);
}

function hasPeriod(strings: v128, period: i32, border: v128): v128 {
  return i32x4.eq(i32x4.shr_u(strings, period), v128.and(strings, border));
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

/** Counts longer strings by their edges. For those with a long border it lists the borders, and returns how many. */
export function sift(words: usize, length: i32, skipBits: i32, bits: i32, counters: usize, rare: usize): i32 {
  // A border beyond the edge is a period up to this one, and then some multiple of it lies in the upper half.
  const longestPeriod = bits - EDGE - 1;
  let listed = 0;
  for (; length > 0; length -= 16, words += 64) {
    const a = inline.always(stringsAt(words, skipBits, bits));
    const b = inline.always(stringsAt(words + 16, skipBits, bits));
    const c = inline.always(stringsAt(words + 32, skipBits, bits));
    const d = inline.always(stringsAt(words + 48, skipBits, bits));
    let inA = i32x4.splat(0);
    let inB = inA;
    let inC = inA;
    let inD = inA;
    for (let period = longestPeriod; 2 * period > longestPeriod; period--) {
      const border = i32x4.splat((1 << (bits - period)) - 1);
      inA = v128.or(inA, hasPeriod(a, period, border));
      inB = v128.or(inB, hasPeriod(b, period, border));
      inC = v128.or(inC, hasPeriod(c, period, border));
      inD = v128.or(inD, hasPeriod(d, period, border));
    }
    v128.store(KEYS, inline.always(keysOf(a, bits, inA)));
    v128.store(KEYS, inline.always(keysOf(b, bits, inB)), 16);
    v128.store(KEYS, inline.always(keysOf(c, bits, inC)), 32);
    v128.store(KEYS, inline.always(keysOf(d, bits, inD)), 48);
    const present = min(length, 16);
    for (let i = 0; i < present; i++) count(counters, load<u32>(4 * i, KEYS));

    const bordered = i8x16.narrow_i16x8_s(i16x8.narrow_i32x4_s(inA, inB), i16x8.narrow_i32x4_s(inC, inD));
    for (let mask = i8x16.bitmask(bordered) & ((1 << present) - 1); mask; mask &= mask - 1) {
      store<u32>(
        rare + 4 * listed++,
        inline.always(bordersOf(fieldAt(words + 4 * ctz(mask), skipBits, bits), bits)),
      );
    }
  }
  return listed;
}
