/** Natural logarithms of two positive normal doubles, to about one unit in the last place. */
export function logarithms(x: v128): v128 {
  // x = 2^e · m with m in [√½, √2), and ln m = 2 artanh s for s = (m − 1)/(m + 1).
  const biased = i64x2.shr_u(i64x2.add(x, i64x2.splat(0x3ff0000000000000 - 0x3fe6a09e667f3bcd)), 52);
  const m = i64x2.add(i64x2.sub(x, i64x2.shl(biased, 52)), f64x2.splat(1));
  const e = f64x2.sub(v128.or(biased, f64x2.splat(4503599627370496)), f64x2.splat(4503599627370496 + 1023));
  const s = f64x2.div(f64x2.sub(m, f64x2.splat(1)), f64x2.add(m, f64x2.splat(1)));
  const z = f64x2.mul(s, s);
  const zz = f64x2.mul(z, z);
  let odd = f64x2.add(f64x2.mul(zz, f64x2.splat(2.0 / 19)), f64x2.splat(2.0 / 15));
  let even = f64x2.add(f64x2.mul(zz, f64x2.splat(2.0 / 17)), f64x2.splat(2.0 / 13));
  odd = f64x2.add(f64x2.mul(zz, odd), f64x2.splat(2.0 / 11));
  even = f64x2.add(f64x2.mul(zz, even), f64x2.splat(2.0 / 9));
  odd = f64x2.add(f64x2.mul(zz, odd), f64x2.splat(2.0 / 7));
  even = f64x2.add(f64x2.mul(zz, even), f64x2.splat(2.0 / 5));
  odd = f64x2.add(f64x2.mul(zz, odd), f64x2.splat(2.0 / 3));
  const series = f64x2.add(f64x2.mul(z, odd), f64x2.mul(zz, even));
  return f64x2.add(f64x2.mul(e, f64x2.splat(Math.LN2)), f64x2.add(f64x2.add(s, s), f64x2.mul(s, series)));
}
