/** The high half of a 128-bit product, which WebAssembly has no instruction for. */
export function multiplyHigh(a: u64, b: u64): u64 {
  const middle = (a >> 32) * u32(b) + ((u64(u32(a)) * u32(b)) >> 32);
  const other = u64(u32(a)) * (b >> 32) + u32(middle);
  return (a >> 32) * (b >> 32) + (middle >> 32) + (other >> 32);
}

/**
 * (a·x + c) mod m for m below 2^64, by Möller and Granlund's "Improved Division by Invariant Integers" (2011).
 * a, c, m and the answer are all shifted left until m's top bit is set; `reciprocal` is ⌊(2^128 − 1) / m⌋ − 2^64.
 */
export function multiplyAdd(a: u64, x: u64, c: u64, m: u64, reciprocal: u64): u64 {
  const low = a * x + c;
  const high = inline.always(multiplyHigh(a, x)) + u64(low < c);
  const fraction = reciprocal * high + low;
  const quotient = inline.always(multiplyHigh(reciprocal, high)) + high + u64(fraction < low) + 1;
  let rest = low - quotient * m;
  rest += m & -u64(rest > fraction);
  return rest >= m ? rest - m : rest;
}
