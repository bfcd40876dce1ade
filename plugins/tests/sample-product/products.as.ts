import { logarithms } from "@rngcrush/core/sorting/logarithm.lib.as";

/** A word below these high bits is a double: 2^20 and the word's fraction. */
const HIGH_BITS: i32 = 0x41300000;
const OFFSET: f64 = 1048576;

/** The products of the fractions of words 0 and 2, and 1 and 3. */
function pairProducts(words: v128, lowOffsets: v128, highOffsets: v128): v128 {
  const low = f64x2.sub(v128.shuffle<u32>(words, i32x4.splat(HIGH_BITS), 0, 4, 1, 5), lowOffsets);
  const high = f64x2.sub(v128.shuffle<u32>(words, i32x4.splat(HIGH_BITS), 2, 6, 3, 7), highOffsets);
  return f64x2.mul(low, high);
}

/** The product of each group. */
export function products(words: usize, groups: i32, size: i32, skipBits: i32, out: usize): void {
  const whole = 16 * ((size - 1) >> 2);
  const rest = size - (whole >> 2);
  const offsets = f64x2.splat(OFFSET);
  // Lanes past the end of a group are emptied, and then come out as 1.
  const inGroup = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(rest));
  const lowOffsets = f64x2(OFFSET, rest > 1 ? OFFSET : OFFSET - 1);
  const highOffsets = f64x2(rest > 2 ? OFFSET : OFFSET - 1, rest > 3 ? OFFSET : OFFSET - 1);
  for (const end = out + 8 * groups; out < end; out += 8, words += 4 * rest) {
    const last = v128.and(i32x4.shl(v128.load(words + whole), skipBits), inGroup);
    let product = inline.always(pairProducts(last, lowOffsets, highOffsets));
    for (const stop = words + whole; words < stop; words += 16) {
      const four = i32x4.shl(v128.load(words), skipBits);
      product = f64x2.mul(product, inline.always(pairProducts(four, offsets, offsets)));
    }
    store<f64>(out, f64x2.extract_lane(product, 0) * f64x2.extract_lane(product, 1));
  }
}

/** In place: −ln of each number, and about 708 for 0. */
export function negatedLogarithms(at: usize, count: i32): void {
  const least = f64x2.splat(f64.MIN_NORMAL_VALUE);
  for (const end = at + 8 * count; at < end; at += 16) {
    v128.store(at, f64x2.neg(inline.always(logarithms(f64x2.pmax(v128.load(at), least)))));
  }
}
