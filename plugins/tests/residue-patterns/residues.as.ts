import { tally } from "@rngcrush/core/screening/weights.lib.as";

/** Writes each word's remainder. The modulus divides 255, so the sum of a word's bytes has the same. */
export function reduce(words: usize, length: usize, modulus: i32, out: usize): void {
  const ones = i16x8.splat(1);
  const divisor = i32x4.splat(modulus);
  const inverse = i32x4.splat(65536 / modulus + 1);
  for (let at: usize = 0; at < 4 * length; at += 16) {
    const sum = i32x4.dot_i16x8_s(i16x8.extadd_pairwise_i8x16_u(v128.load(words + at)), ones);
    const quotient = i32x4.shr_u(i32x4.dot_i16x8_s(sum, inverse), 16);
    v128.store(out + at, i32x4.sub(sum, i32x4.dot_i16x8_s(quotient, divisor)));
  }
}

/**
 * Counts each run of `digits` remainders as a number in base `modulus` whose lowest digit is the newest, and returns
 * the last. The `digits` remainders before the block must lie in front of it.
 */
export function count(
  remainders: usize,
  length: usize,
  modulus: u32,
  digits: usize,
  patterns: u32,
  pattern: u32,
  counts: usize,
): u32 {
  for (let at = remainders; at < remainders + 4 * length; at += 4) {
    pattern = pattern * modulus + (load<u32>(at) - load<u32>(at - 4 * digits) * patterns);
    inline.always(tally(counts, pattern));
  }
  return pattern;
}

/**
 * One step of a transform that finds, for every linear form in the digits, how often it takes each value. An entry is
 * `modulus` counts, one for each value of the form so far. The step turns the digit at `place` into its coefficient.
 */
export function foldDigit(from: usize, to: usize, patterns: usize, modulus: usize, place: usize): void {
  const entry = 4 * modulus;
  memory.fill(to, 0, patterns * entry);
  for (let index: usize = 0; index < patterns; index++) {
    const coefficient = (index / place) % modulus;
    const first = from + (index - coefficient * place) * entry;
    const sums = to + index * entry;
    for (let digit: usize = 0, shift: usize = 0; digit < modulus; digit++) {
      for (let value: usize = 0; value < modulus; value++) {
        const moved = value + shift;
        const at = sums + 4 * (moved < modulus ? moved : moved - modulus);
        store<u32>(at, load<u32>(at) + load<u32>(first + digit * place * entry + 4 * value));
      }
      shift += coefficient;
      if (shift >= modulus) shift -= modulus;
    }
  }
}

/** Makes the counts the transform's first input: the empty form, which is always 0. */
export function spread(counts: usize, patterns: usize, modulus: usize, to: usize): void {
  for (let i: usize = 0; i < patterns; i++) store<u32>(to + 4 * modulus * i, load<u32>(counts + 4 * i));
}

/**
 * Looks at the forms whose newest coefficient is 1. Writes the index of the count that is farthest from `expected`
 * to `out`, and returns Pearson's sum over them all.
 */
export function survey(forms: usize, patterns: usize, modulus: usize, expected: f64, out: usize): f64 {
  let sum: f64 = 0;
  let largest: f64 = -1;
  for (let form: usize = 1; form < patterns; form += modulus) {
    for (let index = form * modulus; index < (form + 1) * modulus; index++) {
      const excess = <f64>load<u32>(forms + 4 * index) - expected;
      sum += excess * excess;
      if (abs(excess) <= largest) continue;
      largest = abs(excess);
      store<u32>(out, <u32>index);
    }
  }
  return sum / expected;
}
