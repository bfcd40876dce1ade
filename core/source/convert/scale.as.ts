// Both write floor(x · factor) for each of `count` numbers, at most 2^32 − 1, and may write up to three more.

function wordsOf(low: v128, high: v128, factor: v128): v128 {
  // Adding 2^52 to a whole number leaves it in the low half of the double, which is quicker than converting.
  const top = f64x2.splat(4294967295);
  const shift = f64x2.splat(4503599627370496);
  const first = f64x2.add(f64x2.pmin(f64x2.floor(f64x2.mul(low, factor)), top), shift);
  const second = f64x2.add(f64x2.pmin(f64x2.floor(f64x2.mul(high, factor)), top), shift);
  return i32x4.shuffle(first, second, 0, 2, 4, 6);
}

export function scaleFloats(from: usize, to: usize, count: usize, factor: f64): void {
  const factors = f64x2.splat(factor);
  for (const end = to + 4 * count; to < end; from += 32, to += 16) {
    v128.store(to, inline.always(wordsOf(v128.load(from), v128.load(from, 16), factors)));
  }
}

export function scaleWords(from: usize, to: usize, count: usize, factor: f64): void {
  const factors = f64x2.splat(factor);
  for (const end = to + 4 * count; to < end; from += 16, to += 16) {
    const low = f64x2.convert_low_i32x4_u(v128.load64_zero(from));
    const high = f64x2.convert_low_i32x4_u(v128.load64_zero(from, 8));
    v128.store(to, inline.always(wordsOf(low, high, factors)));
  }
}
