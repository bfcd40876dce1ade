// Ranks of matrices whose rows fit in 64 bits.
import { fieldAt } from "@rngcrush/core/bits/field.lib.as";
import { count } from "@rngcrush/core/bits/tally.lib.as";

/** Adds the pivot row to each of two rows that has the pivot's bit. */
function reduced(rows: v128, pivot: v128, bit: v128): v128 {
  return v128.xor(rows, v128.and(pivot, i64x2.eq(v128.and(rows, bit), bit)));
}

/** Gaussian elimination, two pivots at a time. A row's pivot is its lowest bit; a zero row changes nothing. */
function rankOf(matrix: usize, end: usize): i32 {
  let rank = 0;
  for (let at = matrix; at < end; at += 16) {
    const first = load<u64>(at);
    const firstBit = first & -first;
    let second = load<u64>(at, 8);
    second ^= first & -u64((second & firstBit) != 0);
    rank += i32(first != 0) + i32(second != 0);
    const firsts = i64x2.splat(first);
    const firstBits = i64x2.splat(firstBit);
    const seconds = i64x2.splat(second);
    const secondBits = i64x2.splat(second & -second);
    for (let below = at + 16; below < end; below += 16) {
      const rows = inline.always(reduced(v128.load(below), firsts, firstBits));
      v128.store(below, inline.always(reduced(rows, seconds, secondBits)));
    }
  }
  return rank;
}

/** Counts each matrix of the block under its rank. `matrix` has room for an even number of rows. */
export function countRanks(
  words: usize,
  length: i32,
  skipBits: i32,
  bits: i32,
  rows: i32,
  columns: i32,
  matrix: usize,
  ranks: usize,
): void {
  const wholeWords = (columns - 1) / bits;
  const lastBits = columns - wholeWords * bits;
  const matrixEnd = matrix + 8 * rows;
  for (const end = words + 4 * length; words < end;) {
    for (let at = matrix; at < matrixEnd; at += 8, words += 4) {
      let row: u64 = 0;
      for (const last = words + 4 * wholeWords; words < last; words += 4) {
        row = (row << bits) | fieldAt(words, skipBits, bits);
      }
      store<u64>(at, (row << lastBits) | fieldAt(words, skipBits, lastBits));
    }
    count(ranks, rankOf(matrix, matrixEnd));
  }
}
