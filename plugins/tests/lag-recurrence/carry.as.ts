let base: u64 = 0;
let ratio: u64 = 0;

export function setBase(modulus: f64, stepRatio: f64): void {
  base = <u64>modulus;
  ratio = <u64>stepRatio;
}

/** The difference of two outputs and `extra`, modulo the base. */
function apart(first: usize, second: usize, extra: i32): u64 {
  return (2 * base + <u64>load<u32>(first) - <u64>load<u32>(second) + <u64>extra) % base;
}

/**
 * The first lag from `lag` to `last` at which the outputs after a and b, less a carry of at most `slack`, times the
 * ratio, are within `otherSlack` of those after c and d; or 0. The outputs less that carry are written to `found`.
 */
export function nextLag(
  a: usize,
  b: usize,
  slack: i32,
  c: usize,
  d: usize,
  otherSlack: i32,
  lag: i32,
  last: i32,
  found: usize,
): i32 {
  for (; lag <= last; lag++) {
    const least = apart(a + 4 * lag, b + 4 * lag, -slack);
    let miss = (((least * ratio) % base) + apart(d + 4 * lag, c + 4 * lag, otherSlack)) % base;
    for (let carry = 0; carry <= 2 * slack; carry++) {
      if (miss <= <u64>(2 * otherSlack)) {
        store<u32>(found, <u32>((least + carry) % base));
        return lag;
      }
      miss += ratio;
      miss -= select<u64>(base, 0, miss >= base);
    }
  }
  return 0;
}
