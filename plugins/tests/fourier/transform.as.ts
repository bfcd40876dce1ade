// Eight strings are transformed at once, in single precision: a point is four real parts and then four imaginary
// ones, and each part of each lane comes from a string of its own.
const POINT = 32;

/** Puts one string's words in its lane. */
export function deal(words: usize, length: i32, skipBits: i32, lanes: usize, lane: i32): void {
  let out = lanes + 4 * lane;
  for (const end = words + 4 * length; words < end; words += 4, out += POINT)
    store<u32>(out, load<u32>(words) << skipBits);
}

/** Makes a point of each bit: ±1 in the first `strings` lanes, 0 in the rest. */
export function spread(lanes: usize, bits: i32, strings: i32, points: usize, size: i32): void {
  const sign = i32x4.splat(i32.MIN_VALUE);
  const realUnit = v128.and(f32x4.splat(1), i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(strings)));
  const imaginaryUnit = v128.and(f32x4.splat(1), i32x4.lt_s(i32x4(4, 5, 6, 7), i32x4.splat(strings)));
  for (const end = points + POINT * size; points < end; lanes += POINT) {
    let real = v128.load(lanes);
    let imaginary = v128.load(lanes, 16);
    for (const stop = min(end, points + POINT * bits); points < stop; points += POINT) {
      v128.store(points, v128.or(v128.and(real, sign), realUnit));
      v128.store(points, v128.or(v128.and(imaginary, sign), imaginaryUnit), 16);
      real = i32x4.shl(real, 1);
      imaginary = i32x4.shl(imaginary, 1);
    }
  }
}

function put(at: usize, real: v128, imaginary: v128, twiddle: usize, turned: bool): void {
  if (turned) {
    const cos = v128.load32_splat(twiddle);
    const sin = v128.load32_splat(twiddle, 4);
    v128.store(at, f32x4.add(f32x4.mul(real, cos), f32x4.mul(imaginary, sin)));
    v128.store(at, f32x4.sub(f32x4.mul(imaginary, cos), f32x4.mul(real, sin)), 16);
  } else {
    v128.store(at, real);
    v128.store(at, imaginary, 16);
  }
}

/** Two stages of decimation in frequency, on four points `gap` bytes apart. */
function butterfly(a: usize, gap: usize, twiddles: usize, turned: bool): void {
  const b = a + gap;
  const c = b + gap;
  const d = c + gap;
  const acSumRe = f32x4.add(v128.load(a), v128.load(c));
  const acDiffRe = f32x4.sub(v128.load(a), v128.load(c));
  const acSumIm = f32x4.add(v128.load(a, 16), v128.load(c, 16));
  const acDiffIm = f32x4.sub(v128.load(a, 16), v128.load(c, 16));
  const bdSumRe = f32x4.add(v128.load(b), v128.load(d));
  const bdDiffRe = f32x4.sub(v128.load(b), v128.load(d));
  const bdSumIm = f32x4.add(v128.load(b, 16), v128.load(d, 16));
  const bdDiffIm = f32x4.sub(v128.load(b, 16), v128.load(d, 16));
  inline.always(put(a, f32x4.add(acSumRe, bdSumRe), f32x4.add(acSumIm, bdSumIm), 0, false));
  inline.always(put(b, f32x4.sub(acSumRe, bdSumRe), f32x4.sub(acSumIm, bdSumIm), twiddles + 8, turned));
  inline.always(put(c, f32x4.add(acDiffRe, bdDiffIm), f32x4.sub(acDiffIm, bdDiffRe), twiddles, turned));
  inline.always(put(d, f32x4.sub(acDiffRe, bdDiffIm), f32x4.add(acDiffIm, bdDiffRe), twiddles + 16, turned));
}

/** Quarters each run of `size` points between `from` and `end`. */
function quarter(from: usize, end: usize, size: i32, twiddles: usize): void {
  const gap: usize = (POINT / 4) * size;
  for (; from < end; from += 4 * gap) {
    inline.always(butterfly(from, gap, 0, false));
    for (let at = from + POINT, twiddle = twiddles + 24; at < from + gap; at += POINT, twiddle += 24) {
      inline.always(butterfly(at, gap, twiddle, true));
    }
  }
}

function halve(at: usize, end: usize): void {
  for (; at < end; at += 2 * POINT) {
    for (let part = at; part < at + POINT; part += 16) {
      const a = v128.load(part);
      const b = v128.load(part, POINT);
      v128.store(part, f32x4.add(a, b));
      v128.store(part, f32x4.sub(a, b), POINT);
    }
  }
}

/**
 * The Fourier transform in place, its frequencies in bit-reversed order. For sizes n, n/4, … in turn, `twiddles`
 * holds the cosine and sine of 1, 2 and 3 times 2πj/size, for each j below size/4.
 */
export function transform(points: usize, size: i32, twiddles: usize): void {
  const end = points + POINT * size;
  if (size > 512) {
    // Each quarter is finished while it is in the cache.
    quarter(points, end, size, twiddles);
    for (let at = points; at < end; at += (POINT / 4) * size) transform(at, size >> 2, twiddles + 6 * size);
    return;
  }
  for (; size >= 4; twiddles += 6 * size, size >>= 2) quarter(points, end, size, twiddles);
  if (size == 2) halve(points, end);
}

function squares(at: usize): v128 {
  return f32x4.add(f32x4.mul(v128.load(at), v128.load(at)), f32x4.mul(v128.load(at, 16), v128.load(at, 16)));
}

function pairSums(a: v128, b: v128): v128 {
  return f32x4.add(v128.shuffle<u32>(a, b, 0, 2, 4, 6), v128.shuffle<u32>(a, b, 1, 3, 5, 7));
}

/** Adds each point's squared size, over all its lanes, to `powers`. */
export function addPowers(at: usize, size: i32, powers: usize): void {
  for (const end = at + POINT * size; at < end; at += 4 * POINT, powers += 16) {
    const low = inline.always(pairSums(inline.always(squares(at)), inline.always(squares(at + POINT))));
    const high = inline.always(
      pairSums(inline.always(squares(at + 2 * POINT)), inline.always(squares(at + 3 * POINT))),
    );
    v128.store(powers, f32x4.add(v128.load(powers), inline.always(pairSums(low, high))));
  }
}

/**
 * Transforms the powers back to the strings' circular autocorrelations, adds those to `totals`, and clears the
 * powers. An autocorrelation of ±1 is a multiple of 4, so rounding it takes away the errors of single precision.
 */
export function addCorrelations(
  powers: usize,
  points: usize,
  size: i32,
  twiddles: usize,
  reversed: usize,
  totals: usize,
): void {
  for (let i = 0; i < size; i++) {
    const at = points + POINT * i;
    v128.store(at, v128.load32_zero(powers + 4 * load<u32>(reversed + 4 * i)));
    v128.store(at, f32x4.splat(0), 16);
  }
  memory.fill(powers, 0, 4 * size);
  transform(points, size, twiddles);
  const scale = 0.25 / <f64>size;
  for (let i = 0; i < size; i++) {
    const total = totals + 8 * i;
    store<f64>(total, load<f64>(total) + 4 * nearest(scale * <f64>load<f32>(points + POINT * i)));
  }
}
