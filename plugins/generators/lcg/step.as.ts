// One function for each kind of modulus. The state holds the fields below, 16 bytes each; m is stored mod 2^128.
// The linear ones leapfrog: after the first LANES outputs, each comes from the one LANES before it by the map
// composed with itself LANES times, so that no product waits for the last.
import { multiplyAdd, multiplyHigh } from "./wide.lib.as";

const X: usize = 0;
const A: usize = 16;
const C: usize = 32;
const M: usize = 48;
const D: usize = 64;
const RECIPROCAL: usize = 80;

const DOUBLINGS = 6;
const LANES: usize = 1 << DOUBLINGS;

/** m is a power of two up to 2^32. */
export function wrap32(state: usize, out: usize, count: usize): void {
  const mask = load<u32>(state, M) - 1;
  const end = out + 4 * count;
  let a = load<u32>(state, A);
  let c = load<u32>(state, C);
  let at = out;
  for (let x = load<u32>(state, X); at < min(end, out + 4 * LANES); at += 4)
    store<u32>(at, (x = (a * x + c) & mask));
  for (let i = 0; i < DOUBLINGS; i++, a *= a) c += a * c;
  const times = i32x4.splat(a);
  const plus = i32x4.splat(c);
  const masks = i32x4.splat(mask);
  for (; at < end; at += 16) {
    v128.store(at, v128.and(i32x4.add(i32x4.mul(v128.load(at - 4 * LANES), times), plus), masks));
  }
  store<u32>(state, load<u32>(end - 4), X);
}

/** m is a power of two from 2^33 to 2^64. */
export function wrap64(state: usize, out: usize, count: usize): void {
  const mask = load<u64>(state, M) - 1;
  const end = out + 4 * count;
  let a = load<u64>(state, A);
  let c = load<u64>(state, C);
  let at = out;
  for (let x = load<u64>(state, X); at < min(end, out + 8 * LANES); at += 8)
    store<u64>(at, (x = (a * x + c) & mask));
  for (let i = 0; i < DOUBLINGS; i++, a *= a) c += a * c;
  for (let from = out; from + 8 * LANES < end; from += 16) {
    store<u64>(from, (a * load<u64>(from) + c) & mask, 8 * LANES);
    store<u64>(from, (a * load<u64>(from, 8) + c) & mask, 8 * LANES + 8);
  }
  store<u64>(state, load<u64>(end - 8), X);
}

/** m is a power of two from 2^65 to 2^128. */
export function wrap128(state: usize, out: usize, count: usize): void {
  const mask = load<u64>(state, M + 8) - 1;
  const aLow = load<u64>(state, A);
  const aHigh = load<u64>(state, A + 8);
  const cLow = load<u64>(state, C);
  const cHigh = load<u64>(state, C + 8);
  let low = load<u64>(state, X);
  let high = load<u64>(state, X + 8);
  for (const end = out + 4 * count; out < end; out += 16) {
    high = inline.always(multiplyHigh(aLow, low)) + aLow * high + aHigh * low + cHigh;
    low = aLow * low + cLow;
    high = (high + u64(low < cLow)) & mask;
    store<u64>(out, low);
    store<u64>(out, high, 8);
  }
  store<u64>(state, low, X);
  store<u64>(state, high, X + 8);
}

/** Any m up to 2^31. Shoup's method: with ⌊a·2^32 / m⌋ at hand, one product gives the quotient or one less. */
export function reduce31(state: usize, out: usize, count: usize): void {
  const m = load<u64>(state, M);
  const end = out + 4 * count;
  let a = load<u64>(state, A);
  let c = load<u64>(state, C);
  let at = out;
  for (let x = load<u64>(state, X); at < min(end, out + 4 * LANES); at += 4)
    store<u32>(at, u32((x = (a * x + c) % m)));
  for (let i = 0; i < DOUBLINGS; i++, a = (a * a) % m) c = (a * c + c) % m;
  const times = i32x4.splat(u32(a));
  const plus = i32x4.splat(u32(c));
  const modulus = i32x4.splat(u32(m));
  const ratio = i32x4.splat(u32((a << 32) / m));
  for (; at < end; at += 16) {
    const x = v128.load(at - 4 * LANES);
    const quotient = v128.shuffle<u32>(
      i64x2.extmul_low_i32x4_u(x, ratio),
      i64x2.extmul_high_i32x4_u(x, ratio),
      1,
      3,
      5,
      7,
    );
    const rest = i32x4.sub(i32x4.mul(x, times), i32x4.mul(quotient, modulus));
    const sum = i32x4.add(i32x4.min_u(rest, i32x4.sub(rest, modulus)), plus);
    v128.store(at, i32x4.min_u(sum, i32x4.sub(sum, modulus)));
  }
  store<u32>(state, load<u32>(end - 4), X);
}

/** Any m up to 2^64, and a quadratic term too: x ← (d·x + a)·x + c. */
export function reduce64(state: usize, out: usize, count: usize): void {
  const modulus = load<u64>(state, M);
  const wraps = (modulus & (modulus - 1)) == 0;
  const shift = wraps ? 0 : clz(modulus);
  const m = modulus << shift;
  const a = load<u64>(state, A) << shift;
  const c = load<u64>(state, C) << shift;
  const d = load<u64>(state, D) << shift;
  const reciprocal = load<u64>(state, RECIPROCAL);
  const stride: usize = (modulus - 1) >> 32 ? 8 : 4;
  let x = load<u64>(state, X);
  for (const end = out + 4 * count; out < end; out += stride) {
    if (wraps) x = ((d * x + a) * x + c) & (m - 1);
    else {
      const slope = d ? inline.always(multiplyAdd(d, x, a, m, reciprocal)) : a;
      x = inline.always(multiplyAdd(slope, x, c, m, reciprocal)) >> shift;
    }
    // Where a draw is one word, the next draw overwrites the high half.
    store<u64>(out, x);
  }
  store<u64>(state, x, X);
}
