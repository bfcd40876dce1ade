/** The greatest of a group, somewhere in four lanes. The last load overlaps the one before instead of running over. */
function candidates(group: usize, size: i32, skipBits: i32): v128 {
  const last = group + 4 * (size - 4);
  let greatest = i32x4.shl(v128.load(last), skipBits);
  for (; group < last; group += 16) greatest = i32x4.max_u(greatest, i32x4.shl(v128.load(group), skipBits));
  return greatest;
}

function fold(a: v128, b: v128): v128 {
  return i32x4.max_u(v128.shuffle<u32>(a, b, 0, 2, 4, 6), v128.shuffle<u32>(a, b, 1, 3, 5, 7));
}

/** Replaces the start of the block by the greatest word of each group. It reads up to three groups past the end. */
export function maxima(words: usize, groups: i32, size: i32, skipBits: i32): void {
  const step = 4 * size;
  const end = words + 4 * groups;
  if (size < 4) {
    for (let from = words, to = words; to < end; to += 4) {
      let greatest: u32 = 0;
      for (const next = from + step; from < next; from += 4) greatest = max(greatest, load<u32>(from) << skipBits);
      store<u32>(to, greatest);
    }
    return;
  }
  for (let from = words, to = words; to < end; to += 16, from += 4 * step) {
    const a = inline.always(candidates(from, size, skipBits));
    const b = inline.always(candidates(from + step, size, skipBits));
    const c = inline.always(candidates(from + 2 * step, size, skipBits));
    const d = inline.always(candidates(from + 3 * step, size, skipBits));
    v128.store(to, fold(fold(a, b), fold(c, d)));
  }
}

/** Each word, as a fraction, to the power `exponent`, by repeated squaring. */
export function powers(words: usize, count: i32, exponent: i32, out: usize): void {
  const unit = f64x2.splat(1.0 / 4294967296);
  for (const end = out + 8 * count; out < end; out += 32, words += 16) {
    const first = f64x2.mul(f64x2.convert_low_i32x4_u(v128.load64_zero(words)), unit);
    const second = f64x2.mul(f64x2.convert_low_i32x4_u(v128.load64_zero(words, 8)), unit);
    let a = first;
    let b = second;
    for (let bit = (<u32>0x40000000) >> clz(exponent); bit != 0; bit >>= 1) {
      a = f64x2.mul(a, a);
      b = f64x2.mul(b, b);
      if (exponent & bit) {
        a = f64x2.mul(a, first);
        b = f64x2.mul(b, second);
      }
    }
    v128.store(out, a);
    v128.store(out, b, 16);
  }
}

export function tally(uniforms: usize, count: i32, divisions: f64, counts: usize): void {
  for (const end = uniforms + 8 * count; uniforms < end; uniforms += 8) {
    const counter = counts + 4 * <i32>(load<f64>(uniforms) * divisions);
    store<u32>(counter, load<u32>(counter) + 1);
  }
}
