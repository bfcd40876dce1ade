// A contrast, written in base 3 like a signature, is a product of one function of each digit: 0 the constant, 1 the
// slope (heavy against light), 2 the bend (both against usual). Scaled as here, the three are orthonormal.

const SIGNATURES: usize = 19683;
const SUMS = memory.data(8 * 19683, 16);

function begin(counts: usize): void {
  for (let i: usize = 0; i < SIGNATURES; i++) store<f64>(8 * i, <f64>load<u32>(counts + 4 * i), SUMS);
}

/** The sum of every contrast over the counted signatures, one digit at a time. Light and heavy each have chance `outer`. */
export function transform(counts: usize, outer: f64): void {
  const slope = 1 / sqrt(2 * outer);
  const bend = sqrt(1 - 2 * outer) * slope;
  const dip = 1 / bend;
  begin(counts);
  for (let step: usize = 8; step < 8 * SIGNATURES; step *= 3) {
    for (let group = SUMS; group < SUMS + 8 * SIGNATURES; group += 3 * step) {
      for (let at = group; at < group + step; at += 8) {
        const light = load<f64>(at);
        const usual = load<f64>(at + step);
        const heavy = load<f64>(at + 2 * step);
        store<f64>(at, light + usual + heavy);
        store<f64>(at + step, slope * (heavy - light));
        store<f64>(at + 2 * step, bend * (light + heavy) - dip * usual);
      }
    }
  }
}

export function sumOf(contrast: usize): f64 {
  return load<f64>(8 * contrast, SUMS);
}

/**
 * Of the contrasts that involve the newest digit, writes for each number of earlier digits (0 to 8) the one whose
 * sum is largest, and returns the total of all their squared sums.
 */
export function survey(largest: usize): f64 {
  let squares: f64 = 0;
  memory.fill(largest, 0, 4 * 9);
  for (let contrast: u32 = 1; contrast < <u32>SIGNATURES; contrast += contrast % 3) {
    let earlier: usize = 0;
    for (let digits = contrast / 3; digits != 0; digits /= 3) earlier += <usize>(digits % 3 != 0);
    const sum = sumOf(contrast);
    const best = load<u32>(largest + 4 * earlier);
    if (best == 0 || abs(sum) > abs(sumOf(best))) store<u32>(largest + 4 * earlier, contrast);
    squares += sum * sum;
  }
  return squares;
}

/** The sum of one contrast's squares over the counted signatures. It overwrites the transform. */
export function sumOfSquares(counts: usize, outer: f64, contrast: u32): f64 {
  const bend = (1 - 2 * outer) / (2 * outer);
  begin(counts);
  for (let left = SIGNATURES / 3; left > 0; left /= 3, contrast /= 3) {
    const digit = contrast % 3;
    const ends = digit == 0 ? 1 : digit == 1 ? 1 / (2 * outer) : bend;
    const middle = digit == 0 ? 1 : digit == 1 ? 0 : 1 / bend;
    for (let i: usize = 0; i < left; i++) {
      store<f64>(8 * i, ends * (sumOf(3 * i) + sumOf(3 * i + 2)) + middle * sumOf(3 * i + 1), SUMS);
    }
  }
  return sumOf(0);
}
