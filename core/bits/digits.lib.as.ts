/** Where `readDigits` leaves its bytes: room for the longest block, and for vector loads past its end. */
export const DIGITS = memory.data(16384 + 128, 64);

function fields(at: usize, shift: i32, mask: v128): v128 {
  return v128.and(i32x4.shr_u(v128.load(at), shift), mask);
}

/** Turns each word, less its leading `skipBits`, into a digit below `divisions` (at most 256). */
export function readDigits(words: usize, length: i32, skipBits: i32, divisions: i32): void {
  if (divisions & (divisions - 1)) {
    for (let i = 0; i < length; i++) {
      const fraction = load<u32>(words + 4 * i) << skipBits;
      const digit: u64 = (<u64>fraction * <u64>divisions) >> 32;
      store<u8>(i, <u8>digit, DIGITS);
    }
    return;
  }
  const shift = 32 - skipBits - ctz(divisions);
  const mask = i32x4.splat(divisions - 1);
  for (let i = 0; i < length; i += 16, words += 64) {
    const first = i16x8.narrow_i32x4_u(fields(words, shift, mask), fields(words + 16, shift, mask));
    const second = i16x8.narrow_i32x4_u(fields(words + 32, shift, mask), fields(words + 48, shift, mask));
    v128.store(i, i8x16.narrow_i16x8_u(first, second), DIGITS);
  }
}
