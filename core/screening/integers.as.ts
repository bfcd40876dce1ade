/** Shifts each word right, in place. */
export function shiftWords(words: usize, length: usize, shift: i32): void {
  for (let at = words; at < words + 4 * length; at += 16) v128.store(at, i32x4.shr_u(v128.load(at), shift));
}

/** The low half of each double of the answer is floor(value·levels). The nudge undoes the rounding of k / levels. */
function scaled(at: usize, levels: v128): v128 {
  const whole = f64x2.floor(f64x2.add(f64x2.mul(v128.load(at), levels), f64x2.splat(1.0 / 262144)));
  return f64x2.add(whole, f64x2.splat(4503599627370496.0));
}

/** Writes the whole number k of each value k / levels to `out`. */
export function scaleValues(values: usize, length: usize, levels: f64, out: usize): void {
  const factor = f64x2.splat(levels);
  const largest = i32x4.splat(<u32>(levels - 1));
  for (let i: usize = 0; i < length; i += 4) {
    const first = inline.always(scaled(values + 8 * i, factor));
    const second = inline.always(scaled(values + 8 * i + 16, factor));
    v128.store(out + 4 * i, i32x4.min_u(i32x4.shuffle(first, second, 0, 2, 4, 6), largest));
  }
}
