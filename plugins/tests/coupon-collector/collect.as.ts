import { DIGITS, readDigits } from "@rngcrush/core/bits/digits.lib.as";
import { count } from "@rngcrush/core/bits/tally.lib.as";

const MAX_DRAWS = 61;
const WINDOW: u64 = ((<u64>1) << MAX_DRAWS) - 1;
/** Each digit's bit in a set of values. */
const COUPONS = memory.data(64 * 8, 64);

let left: i64 = 0;
// The collection that the last block left open.
let openSet: u64 = 0;
let openDraws = 0;

export function begin(collections: f64): void {
  left = <i64>collections;
  for (let digit = 0; digit < 64; digit++) store<u64>(8 * digit, (<u64>1) << digit, COUPONS);
}

export function collectionsLeft(): f64 {
  return <f64>left;
}

function coupon(at: usize): u64 {
  return load<u64>(8 * <u32>load<u8>(at, DIGITS), COUPONS);
}

/** One bit of each of the 64 digits from here, the first lowest. */
function bitPlane(at: usize, bit: i32): u64 {
  const first = <u64>i8x16.bitmask(i16x8.shl(v128.load(at, DIGITS), 7 - bit));
  const second = <u64>i8x16.bitmask(i16x8.shl(v128.load(at, DIGITS + 16), 7 - bit));
  const third = <u64>i8x16.bitmask(i16x8.shl(v128.load(at, DIGITS + 32), 7 - bit));
  const fourth = <u64>i8x16.bitmask(i16x8.shl(v128.load(at, DIGITS + 48), 7 - bit));
  return first | (second << 16) | (third << 32) | (fourth << 48);
}

/**
 * For up to four divisions, whose collections are too short for a loop's end to be predicted. Each value has a mask
 * of its places among the next `MAX_DRAWS`, and x | −x marks every place from its first. Returns where it stopped.
 */
function collectFew(at: i32, length: i32, divisions: i32, lengths: usize): i32 {
  const noThird: u64 = divisions < 3 ? -1 : 0;
  const noFourth: u64 = divisions < 4 ? -1 : 0;
  let wanted = left;
  while (at + 64 <= length && wanted > MAX_DRAWS) {
    const low = inline.always(bitPlane(at, 0));
    const high = inline.always(bitPlane(at, 1));
    let a = ~(low | high);
    let b = low & ~high;
    let c = (high & ~low) | noThird;
    let d = (low & high) | noFourth;
    let start = 0;
    for (; ; wanted--) {
      const complete = (a | -a) & (b | -b) & (c | -c) & (d | -d) & WINDOW;
      if (complete == 0) break;
      const end = <i32>ctz(complete) + 1;
      count(lengths, end - start);
      start = end;
      const later = complete << 1;
      a &= later;
      b &= later;
      c &= later;
      d &= later;
    }
    if (start == 0) {
      count(lengths, MAX_DRAWS + 1);
      wanted--;
      start = MAX_DRAWS;
    }
    at += start;
  }
  left = wanted;
  return at;
}

/** The length of the collection that starts here, or more than `MAX_DRAWS`. It looks at up to 64 digits. */
function lengthFrom(start: usize, all: u64): i32 {
  let seen: u64 = 0;
  for (let at = start; at < start + 64; at += 4) {
    const one = seen | coupon(at);
    const two = one | coupon(at + 1);
    const three = two | coupon(at + 2);
    seen = three | coupon(at + 3);
    if (seen == all) return <i32>(at - start) + 1 + i32(one != all) + i32(two != all) + i32(three != all);
  }
  return MAX_DRAWS + 1;
}

/** For any divisions: counts whole collections while 64 digits remain, and returns where it stopped. */
function collectMany(at: i32, length: i32, all: u64, lengths: usize): i32 {
  let wanted = left;
  for (; at + 64 <= length && wanted > 0; wanted--) {
    const draws = inline.always(lengthFrom(at, all));
    count(lengths, min(draws, MAX_DRAWS + 1));
    at += min(draws, MAX_DRAWS);
  }
  left = wanted;
  return at;
}

/** Counts the collections that end in this block under their lengths, and returns how many words it used. */
export function collect(words: usize, length: i32, skipBits: i32, divisions: i32, lengths: usize): i32 {
  const all = ((<u64>1) << divisions) - 1;
  readDigits(words, length, skipBits, divisions);
  let at = 0;
  while (at < length && left > 0) {
    openSet |= coupon(at++);
    if (++openDraws < MAX_DRAWS && openSet != all) continue;
    count(lengths, openSet == all ? openDraws : MAX_DRAWS + 1);
    openSet = 0;
    openDraws = 0;
    left--;
    at = divisions <= 4 ? collectFew(at, length, divisions, lengths) : collectMany(at, length, all, lengths);
  }
  return at;
}
