// The Hamming weights of blocks of bits, cut as TestU01 cuts them. A block starts at a new word and takes only the
// leading bits of its last one; where a field holds several blocks, the lowest comes first.
import { fieldAt, fieldMask, laneWeights } from "./field.lib.as";

/** Where `weigh` leaves its 32-bit weights. There is room for a caller's own value before them, and vectors after. */
export const WEIGHTS = memory.data(4 * 32 * 16384 + 128, 64) + 64;

let blocksLeft: i64 = 0;
// The block that the last call left open.
let openWords = 0;
let openWeight = 0;

/** Counts two words at a time, which beats the vector count that x86 has to emulate. */
function weightOf(at: usize, words: i32, mask: u64): i32 {
  let weight: u64 = 0;
  for (; words >= 8; words -= 8, at += 32) {
    weight += popcnt(load<u64>(at) & mask) + popcnt(load<u64>(at, 8) & mask);
    weight += popcnt(load<u64>(at, 16) & mask) + popcnt(load<u64>(at, 24) & mask);
  }
  if (words & 4) {
    weight += popcnt(load<u64>(at) & mask) + popcnt(load<u64>(at, 8) & mask);
    at += 16;
  }
  if (words & 2) {
    weight += popcnt(load<u64>(at) & mask);
    at += 8;
  }
  if (words & 1) weight += popcnt((<u64>load<u32>(at)) & mask);
  return <i32>weight;
}

/** For blocks longer than the field. */
function weighAcrossWords(words: usize, length: i32, skipBits: i32, bits: i32, blockBits: i32): i32 {
  const wholeWords = (blockBits - 1) / bits;
  const lastMask = fieldMask(skipBits, blockBits - wholeWords * bits);
  const mask = <u64>fieldMask(skipBits, bits) * 0x100000001;
  let wanted = wholeWords - openWords;
  let weight = openWeight;
  let count = 0;
  while (length > wanted) {
    weight += inline.always(weightOf(words, wanted, mask));
    words += 4 * wanted + 4;
    store<i32>(WEIGHTS + 4 * count++, weight + popcnt(load<u32>(words - 4) & lastMask));
    length -= wanted + 1;
    wanted = wholeWords;
    weight = 0;
  }
  openWords = wholeWords - wanted + length;
  openWeight = weight + weightOf(words, length, mask);
  return count;
}

/** For blocks that fit in the field. */
function weighWithinWords(words: usize, length: i32, skipBits: i32, bits: i32, blockBits: i32): i32 {
  if (blockBits == bits) {
    const mask = i32x4.splat(fieldMask(skipBits, bits));
    for (let at = 0; at < 4 * length; at += 16) {
      v128.store(WEIGHTS + at, inline.always(laneWeights(v128.and(v128.load(words + at), mask))));
    }
    return length;
  }
  const mask = fieldMask(32 - blockBits, blockBits);
  let count = 0;
  for (let i = 0; i < length; i++) {
    let field = fieldAt(words + 4 * i, skipBits, bits);
    for (let left = bits; left >= blockBits; left -= blockBits, field >>= blockBits) {
      store<i32>(WEIGHTS + 4 * count++, popcnt(field & mask));
    }
  }
  return count;
}

export function expectBlocks(blocks: f64): void {
  blocksLeft = <i64>blocks;
}

/** Stores the weight of each expected block that ends in these words, and returns how many do. */
export function weigh(words: usize, length: i32, skipBits: i32, bits: i32, blockBits: i32): i32 {
  const ended =
    blockBits > bits
      ? weighAcrossWords(words, length, skipBits, bits, blockBits)
      : weighWithinWords(words, length, skipBits, bits, blockBits);
  const count = min<i64>(blocksLeft, ended);
  blocksLeft -= count;
  return <i32>count;
}
