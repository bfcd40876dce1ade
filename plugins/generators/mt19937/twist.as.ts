const N: usize = 624 * 4;
const M: usize = 397 * 4;

function mix(current: v128, next: v128, far: v128): v128 {
  const joined = v128.or(v128.and(current, i32x4.splat(0x80000000)), v128.and(next, i32x4.splat(0x7fffffff)));
  const odd = i32x4.shr_s(i32x4.shl(next, 31), 31);
  return v128.xor(v128.xor(far, i32x4.shr_u(joined, 1)), v128.and(odd, i32x4.splat(0x9908b0df)));
}

function temper(y: v128): v128 {
  y = v128.xor(y, i32x4.shr_u(y, 11));
  y = v128.xor(y, v128.and(i32x4.shl(y, 7), i32x4.splat(0x9d2c5680)));
  y = v128.xor(y, v128.and(i32x4.shl(y, 15), i32x4.splat(0xefc60000)));
  return v128.xor(y, i32x4.shr_u(y, 18));
}

/**
 * `sequence` starts with the last 624 untempered words. The next `count` are appended (and up to 3 more, unused), so that no
 * index wraps, and written tempered to `out`; then the last 624 move to the front.
 */
export function generate(sequence: usize, out: usize, count: usize): void {
  const end = sequence + 4 * count;
  for (let at = sequence; at < end; at += 16, out += 16) {
    const word = inline.always(mix(v128.load(at), v128.load(at, 4), v128.load(at, M)));
    v128.store(at, word, N);
    v128.store(out, inline.always(temper(word)));
  }
  memory.copy(sequence, end, N);
}
