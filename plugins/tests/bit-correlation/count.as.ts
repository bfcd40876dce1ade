import { countDifferences } from "@rngcrush/core/screening/columns.lib.as";

/** Copies words of `bits` bits, rotated so that bit i + `turn` comes to lie in place i. */
export function rotate(words: usize, length: usize, bits: i32, turn: i32, out: usize): void {
  for (let at: usize = 0; at < 4 * length; at += 16) {
    const four = v128.load(words + at);
    v128.store(out + at, v128.or(i32x4.shr_u(four, turn), i32x4.shl(four, bits - turn)));
  }
}

export function compare(a: usize, b: usize, length: usize, counts: usize): void {
  countDifferences(a, b, length, counts);
}
