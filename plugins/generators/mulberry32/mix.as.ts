const INCREMENT: u32 = 0x6d2b79f5;

/** Four counters at a time. */
export function generate(state: usize, out: usize, count: usize): void {
  const first = load<u32>(state);
  let counters = i32x4.add(i32x4.splat(first), i32x4.mul(i32x4(1, 2, 3, 4), i32x4.splat(INCREMENT)));
  for (const end = out + 4 * count; out < end; out += 16) {
    let z = i32x4.mul(v128.xor(counters, i32x4.shr_u(counters, 15)), v128.or(counters, i32x4.splat(1)));
    z = v128.xor(z, i32x4.add(z, i32x4.mul(v128.xor(z, i32x4.shr_u(z, 7)), v128.or(z, i32x4.splat(61)))));
    v128.store(out, v128.xor(z, i32x4.shr_u(z, 14)));
    counters = i32x4.add(counters, i32x4.splat(4 * INCREMENT));
  }
  store<u32>(state, first + u32(count) * INCREMENT);
}
