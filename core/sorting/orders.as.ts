/** Four groups side by side, one to a lane, with their sign bits flipped so that signed comparisons order them. */
function interleave(words: usize, size: i32, skipBits: i32, lanes: usize): void {
  const step = 4 * size;
  for (const end = words + step; words < end; words += 4, lanes += 16) {
    const four = i32x4(
      load<i32>(words),
      load<i32>(words + step),
      load<i32>(words + 2 * step),
      load<i32>(words + 3 * step),
    );
    v128.store(lanes, v128.xor(i32x4.shl(four, skipBits), i32x4.splat(0x80000000)));
  }
}

/**
 * Numbers the order of each group by Knuth's algorithm 3.3.2 P: the place of the greatest is the next digit, and the
 * last number moves there. Of equals the first counts as greatest. It reads up to three groups past the end.
 */
export function orders(words: usize, groups: i32, size: i32, skipBits: i32, lanes: usize, out: usize): void {
  const one = i32x4.splat(1);
  for (const end = out + 8 * groups; out < end; out += 32, words += 16 * size) {
    inline.always(interleave(words, size, skipBits, lanes));
    // The digits from base 12 down fill one 32-bit lane, and those before them another.
    let high = i32x4.splat(0);
    let number = high;
    let greatest = high;
    let vacant = i32x4.splat(-1);
    for (let left = size; left > 1; left--) {
      const last = lanes + 16 * left;
      // The move that the last round asked for is made on the way.
      const change = v128.xor(greatest, v128.load(last));
      greatest = i32x4.splat(0x80000000);
      let place = i32x4.splat(0);
      let index = place;
      let at = lanes;
      do {
        const value = v128.xor(v128.load(at), v128.and(change, i32x4.eq(index, vacant)));
        v128.store(at, value);
        place = i32x4.max_s(place, v128.and(index, i32x4.gt_s(value, greatest)));
        greatest = i32x4.max_s(greatest, value);
        index = i32x4.add(index, one);
      } while ((at += 16) < last);
      vacant = place;
      number = i32x4.add(i32x4.mul(number, i32x4.splat(left)), place);
      if (left == 13) {
        high = number;
        number = i32x4.splat(0);
      }
    }
    const twelveFactorial = i32x4.splat(479001600);
    v128.store(out, i64x2.add(i64x2.extmul_low_i32x4_u(high, twelveFactorial), i64x2.extend_low_i32x4_u(number)));
    v128.store(
      out,
      i64x2.add(i64x2.extmul_high_i32x4_u(high, twelveFactorial), i64x2.extend_high_i32x4_u(number)),
      16,
    );
  }
}
