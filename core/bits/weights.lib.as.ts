// The Hamming weights of blocks of bits, cut as TestU01 cuts them. A block starts at a new word and takes only the
// leading bits of its last one; where a field holds several blocks, the lowest comes first.
import { fieldAt, fieldMask, laneWeights } from "./field.lib.as";

/** Where `weigh` leaves its 32-bit weights. There is room for a caller's own value before them, and vectors after. */
export const WEIGHTS = memory.data(4 * 32 * 16384 + 128, 64) + 64;

let blocksLeft: i64 = 0;
// The block that the last call left open.
let openWords = 0;
let openWeight = 0;

/** The weight of four words. Two scalar counts beat the vector count that x86 has to emulate. */
function weightOfFour(at: usize, firstMask: u64, secondMask: u64): i32 {
  return <i32>(popcnt(load<u64>(at) & firstMask) + popcnt(load<u64>(at, 8) & secondMask));
}

function weightOf(at: usize, words: i32, mask: u64): i32 {
  let weight = 0;
  for (; words >= 8; words -= 8, at += 32)
    weight += inline.always(weightOfFour(at, mask, mask)) + inline.always(weightOfFour(at + 16, mask, mask));
  for (; words > 0; words--, at += 4) weight += popcnt(load<u32>(at) & (<u32>mask));
  return weight;
}

/** The mask of a word of a block, given how many of the block's bits are still to come. */
function maskFor(skipBits: i32, bits: i32, left: i32): u64 {
  return left > 0 ? fieldMask(skipBits, min(bits, left)) : 0;
}

/** For blocks longer than the field. */
function weighAcrossWords(words: usize, length: i32, skipBits: i32, bits: i32, blockBits: i32): i32 {
  const blockWords = (blockBits + bits - 1) / bits;
  const mask = <u64>fieldMask(skipBits, bits) * 0x100000001;
  let weights = WEIGHTS;
  if (openWords > 0 && openWords + length >= blockWords) {
    const rest = blockWords - openWords;
    const last =
      load<u32>(words + 4 * rest - 4) & (<u32>maskFor(skipBits, bits, blockBits - (blockWords - 1) * bits));
    store<i32>(weights, openWeight + weightOf(words, rest - 1, mask) + popcnt(last));
    weights += 4;
    words += 4 * rest;
    length -= rest;
    openWords = openWeight = 0;
  }

  // A whole block is some fours of whole words, and then a four whose masks leave out what is not the block's.
  const wholeWords = (blockWords - 1) & ~3;
  const left = blockBits - wholeWords * bits;
  const firstMask = maskFor(skipBits, bits, left) | (maskFor(skipBits, bits, left - bits) << 32);
  const secondMask = maskFor(skipBits, bits, left - 2 * bits) | (maskFor(skipBits, bits, left - 3 * bits) << 32);
  for (; length >= blockWords; length -= blockWords, words += 4 * blockWords, weights += 4) {
    const lastFour = words + 4 * wholeWords;
    let weight = inline.always(weightOfFour(lastFour, firstMask, secondMask));
    for (let at = words; at < lastFour; at += 16) weight += inline.always(weightOfFour(at, mask, mask));
    store<i32>(weights, weight);
  }
  openWords += length;
  openWeight += weightOf(words, length, mask);
  return <i32>((weights - WEIGHTS) >> 2);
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
