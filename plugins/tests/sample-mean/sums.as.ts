/** Four words as two 64-bit sums. */
function widened(words: v128): v128 {
  return i64x2.add(v128.and(words, i64x2.splat(0xffffffff)), i64x2.shr_u(words, 32));
}

/** The sum of each group's fractions, exactly. */
export function sums(words: usize, groups: i32, size: i32, skipBits: i32, out: usize): void {
  const whole = 16 * ((size - 1) >> 2);
  const rest = size - (whole >> 2);
  const inGroup = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(rest));
  for (const end = out + 8 * groups; out < end; out += 8, words += 4 * rest) {
    let sum = inline.always(widened(v128.and(i32x4.shl(v128.load(words + whole), skipBits), inGroup)));
    for (const stop = words + whole; words < stop; words += 16) {
      sum = i64x2.add(sum, inline.always(widened(i32x4.shl(v128.load(words), skipBits))));
    }
    const total = i64x2.extract_lane(sum, 0) + i64x2.extract_lane(sum, 1);
    store<f64>(out, <f64>total * (1.0 / 4294967296));
  }
}
