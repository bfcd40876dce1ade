import { DIGITS, readDigits } from "@rngcrush/core/bits/digits.lib.as";
import { count } from "@rngcrush/core/bits/tally.lib.as";

const MAX_DRAWS = 61;
/** Up to this many divisions, most collections take at most `SHORT` draws. */
const FEW_DIVISIONS = 5;
const SHORT = 16;
/** For each place in the block: the length of a collection that starts there, or `SHORT` + 1 if it is longer. */
const LENGTHS = memory.data(16384 + 128, 64);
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

/** Measures from every place at once, since the end of a short collection is a branch that cannot be predicted. */
function measureShort(length: i32, all: u64): void {
  const bits = i8x16(1, 2, 4, 8, 16, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
  const whole = i8x16.splat(<i8>all);
  for (let i = 0; i < length + SHORT; i += 16) v128.store(i, i8x16.swizzle(bits, v128.load(i, DIGITS)), LENGTHS);
  for (let i = 0; i < length; i += 16) {
    let seen = i8x16.splat(0);
    let draws = i8x16.splat(<i8>(SHORT + 1));
    for (let at = LENGTHS + i; at < LENGTHS + i + SHORT; at += 4) {
      draws = i8x16.add(draws, i8x16.eq((seen = v128.or(seen, v128.load(at))), whole));
      draws = i8x16.add(draws, i8x16.eq((seen = v128.or(seen, v128.load(at, 1))), whole));
      draws = i8x16.add(draws, i8x16.eq((seen = v128.or(seen, v128.load(at, 2))), whole));
      draws = i8x16.add(draws, i8x16.eq((seen = v128.or(seen, v128.load(at, 3))), whole));
    }
    v128.store(i, draws, LENGTHS);
  }
}

/** The length of the collection that starts here, or more than `MAX_DRAWS`. It looks at up to 64 digits. */
function measureLong(start: usize, all: u64): i32 {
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

/** Counts the collections that end in this block under their lengths, and returns how many words it used. */
export function collect(words: usize, length: i32, skipBits: i32, divisions: i32, lengths: usize): i32 {
  const all = ((<u64>1) << divisions) - 1;
  const few = divisions <= FEW_DIVISIONS;
  readDigits(words, length, skipBits, divisions);
  if (few) measureShort(length, all);
  let at = 0;
  while (at < length && left > 0) {
    openSet |= coupon(at++);
    if (++openDraws < MAX_DRAWS && openSet != all) continue;
    count(lengths, openSet == all ? openDraws : MAX_DRAWS + 1);
    openSet = 0;
    openDraws = 0;
    let wanted = left - 1;
    for (; at + 64 <= length && wanted > 0; wanted--) {
      let draws = few ? <i32>load<u8>(at, LENGTHS) : SHORT + 1;
      if (draws <= SHORT) {
        count(lengths, draws);
        at += draws;
        continue;
      }
      draws = inline.always(measureLong(at, all));
      count(lengths, min(draws, MAX_DRAWS + 1));
      at += min(draws, MAX_DRAWS);
    }
    left = wanted;
  }
  return at;
}
