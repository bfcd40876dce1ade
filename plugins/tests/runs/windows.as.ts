/** Pairs in one round. With the steps carried over from the last, their bits fit in 64. */
const ROUND: i32 = 48;
const CARRIED: u64 = 8;

/** All ones where a word ends a run. `flip` makes the signed comparison unsigned, and reverses it for runs down. */
function breaks(at: usize, skipBits: i32, flip: v128): v128 {
  const before = v128.xor(i32x4.shl(v128.load(at), skipBits), flip);
  return i32x4.gt_s(before, v128.xor(i32x4.shl(v128.load(at, 4), skipBits), flip));
}

function breakMask(at: usize, skipBits: i32, flip: v128): u64 {
  const first = inline.always(breaks(at, skipBits, flip));
  const second = inline.always(breaks(at + 16, skipBits, flip));
  const third = inline.always(breaks(at + 32, skipBits, flip));
  const fourth = inline.always(breaks(at + 48, skipBits, flip));
  return <u64>(
    i8x16.bitmask(i8x16.narrow_i16x8_s(i16x8.narrow_i32x4_s(first, second), i16x8.narrow_i32x4_s(third, fourth)))
  );
}

function add(counter: usize, count: u64): void {
  store<f64>(counter, load<f64>(counter) + <f64>count);
}

/**
 * Over `pairs` neighbouring pairs of words, adds to totals[k] (doubles) the places where k steps in a row continue a
 * run, for k = 1 to 6. `history` holds the last steps before them, a bit each; the new history is returned.
 * It reads up to 48 words past the last pair.
 */
export function countWindows(
  words: usize,
  pairs: i32,
  skipBits: i32,
  flipBits: i32,
  history: i32,
  totals: usize,
): i32 {
  const flip = i32x4.splat(flipBits);
  let carried = <u64>history;
  let one: u64 = 0;
  let two: u64 = 0;
  let three: u64 = 0;
  let four: u64 = 0;
  let five: u64 = 0;
  let six: u64 = 0;
  for (let i = 0; i < pairs; i += ROUND) {
    const at = words + 4 * <usize>i;
    const count = <u64>min(ROUND, pairs - i);
    const low = inline.always(breakMask(at, skipBits, flip));
    const middle = inline.always(breakMask(at + 64, skipBits, flip));
    const high = inline.always(breakMask(at + 128, skipBits, flip));
    let ends = (~(low | (middle << 16) | (high << 32)) & (((<u64>1) << count) - 1)) << CARRIED;
    const steps = ends | carried;
    one += popcnt(ends);
    two += popcnt((ends &= steps << 1));
    three += popcnt((ends &= steps << 2));
    four += popcnt((ends &= steps << 3));
    five += popcnt((ends &= steps << 4));
    six += popcnt(ends & (steps << 5));
    carried = steps >> count;
  }
  add(totals + 8, one);
  add(totals + 16, two);
  add(totals + 24, three);
  add(totals + 32, four);
  add(totals + 40, five);
  add(totals + 48, six);
  return <i32>carried;
}
