/**
 * The sum of `count` products of a word and the one `lag` places before it, in units of 2^−48. Whole numbers keep
 * the total the same wherever blocks are cut.
 */
export function sumOfProducts(words: usize, count: i32, lag: i32, skipBits: i32): u64 {
  const end = words + 4 * count;
  let earlier = words - 4 * lag;
  let low = i64x2.splat(0);
  let high = low;
  for (; words + 16 <= end; words += 16, earlier += 16) {
    const a = i32x4.shl(v128.load(earlier), skipBits);
    const b = i32x4.shl(v128.load(words), skipBits);
    low = i64x2.add(low, i64x2.shr_u(i64x2.extmul_low_i32x4_u(a, b), 16));
    high = i64x2.add(high, i64x2.shr_u(i64x2.extmul_high_i32x4_u(a, b), 16));
  }
  const both = i64x2.add(low, high);
  let sum: u64 = i64x2.extract_lane(both, 0) + i64x2.extract_lane(both, 1);
  for (; words < end; words += 4, earlier += 4) {
    // Inside a cast to u64 these shifts would be made in 64 bits, and keep the bits that they are to drop.
    const a: u32 = load<u32>(earlier) << skipBits;
    const b: u32 = load<u32>(words) << skipBits;
    sum += (<u64>a * <u64>b) >> 16;
  }
  return sum;
}
