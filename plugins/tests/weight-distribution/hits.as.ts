import { sumOfLanes } from "@rngcrush/core/bits/field.lib.as";
import { count } from "@rngcrush/core/bits/tally.lib.as";

/** −1 for each of four words that lies in the interval. */
function hits(words: v128, skipBits: i32, low: v128, bound: v128): v128 {
  return i32x4.lt_s(i32x4.sub(i32x4.shl(words, skipBits), low), bound);
}

/** Counts each group of the block under the number of its words that lie in the interval. */
export function countHits(
  words: usize,
  length: i32,
  skipBits: i32,
  low: u32,
  width: u32,
  groupSize: i32,
  groups: usize,
): void {
  // With the sign bits flipped, a signed comparison is the unsigned one that x86 lacks.
  const lows = i32x4.splat(low ^ 0x80000000);
  const bound = i32x4.splat(width ^ 0x80000000);
  for (const end = words + 4 * length; words < end;) {
    const groupEnd = words + 4 * groupSize;
    let sums = i32x4.splat(0);
    for (; words + 64 <= groupEnd; words += 64) {
      sums = i32x4.sub(sums, inline.always(hits(v128.load(words), skipBits, lows, bound)));
      sums = i32x4.sub(sums, inline.always(hits(v128.load(words, 16), skipBits, lows, bound)));
      sums = i32x4.sub(sums, inline.always(hits(v128.load(words, 32), skipBits, lows, bound)));
      sums = i32x4.sub(sums, inline.always(hits(v128.load(words, 48), skipBits, lows, bound)));
    }
    let weight = inline.always(sumOfLanes(sums));
    for (; words < groupEnd; words += 4) weight += i32((load<u32>(words) << skipBits) - low < width);
    count(groups, weight);
  }
}
