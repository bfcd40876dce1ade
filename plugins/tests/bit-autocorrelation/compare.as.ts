import { fieldMask, laneWeights, sumOfLanes } from "@rngcrush/core/bits/field.lib.as";

/**
 * How many bits differ between the fields of `length` words from `early`, and as many bits that start `offset`
 * bits into the field of the word at `late`. It reads one more word there.
 */
export function countDiffering(
  early: usize,
  late: usize,
  length: i32,
  skipBits: i32,
  bits: i32,
  offset: i32,
): i32 {
  const field = i32x4.splat(fieldMask(skipBits, bits));
  const fromFirst = i32x4.splat(fieldMask(skipBits, bits - offset));
  const places = i32x4(0, 1, 2, 3);
  let sums = i32x4.splat(0);
  for (let i = 0; i < length; i += 4, early += 16, late += 16) {
    const first = i32x4.shl(v128.load(late), offset);
    const lagged = v128.bitselect(first, i32x4.shr_u(v128.load(late, 4), bits - offset), fromFirst);
    let differing = v128.and(v128.xor(v128.load(early), lagged), field);
    if (length - i < 4) differing = v128.and(differing, i32x4.lt_s(places, i32x4.splat(length - i)));
    sums = i32x4.add(sums, inline.always(laneWeights(differing)));
  }
  return sumOfLanes(sums);
}
