// The state that `scan` keeps between blocks, as doubles so that long runs cannot overflow.
const OPEN_GAP: usize = 0;
const GAPS_LEFT: usize = 8;

function hits(at: usize, skipBits: i32, low: v128, bound: v128): v128 {
  return i32x4.lt_s(i32x4.sub(i32x4.shl(v128.load(at), skipBits), low), bound);
}

/** One bit for each of 16 words: whether it lies in the interval. */
function hitMask(at: usize, skipBits: i32, low: v128, bound: v128): u64 {
  const first = inline.always(hits(at, skipBits, low, bound));
  const second = inline.always(hits(at + 16, skipBits, low, bound));
  const third = inline.always(hits(at + 32, skipBits, low, bound));
  const fourth = inline.always(hits(at + 48, skipBits, low, bound));
  const packed = i8x16.narrow_i16x8_s(i16x8.narrow_i32x4_s(first, second), i16x8.narrow_i32x4_s(third, fourth));
  return <u64>i8x16.bitmask(packed);
}

/** Adds the gaps that end in this block to `counts` (doubles), and returns how many words it used. */
export function scan(
  words: usize,
  length: i32,
  skipBits: i32,
  low: i32,
  width: i32,
  state: usize,
  counts: usize,
  lastClass: i32,
): i32 {
  // With the sign bits flipped, a signed comparison is the unsigned one that x86 lacks.
  const lows = i32x4.splat(low ^ 0x80000000);
  const bound = i32x4.splat(width ^ 0x80000000);
  let gapStart = -(<i64>load<f64>(state, OPEN_GAP));
  let left = <i64>load<f64>(state, GAPS_LEFT);
  let used = length;
  for (let i = 0; i < length && left > 0; i += 64) {
    let mask: u64 = 0;
    for (let k = 0; k < 64 && i + k < length; k += 16) {
      mask |= inline.always(hitMask(words + 4 * (i + k), skipBits, lows, bound)) << k;
    }
    if (length - i < 64) mask &= ((<u64>1) << (length - i)) - 1;
    for (; mask != 0; mask &= mask - 1) {
      const position = <i64>i + <i64>ctz(mask);
      const counter = counts + 8 * <usize>min<i64>(position - gapStart, lastClass);
      store<f64>(counter, load<f64>(counter) + 1);
      gapStart = position + 1;
      if (--left == 0) {
        used = <i32>gapStart;
        break;
      }
    }
  }
  store<f64>(state, <f64>(used - gapStart), OPEN_GAP);
  store<f64>(state, <f64>left, GAPS_LEFT);
  return used;
}
