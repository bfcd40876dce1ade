import { expectBlocks, weigh, WEIGHTS } from "@rngcrush/core/bits/weights.lib.as";

/** Ones less zeros in the last block, or 0 before the first. */
let lastExcess: i64 = 0;

export function begin(blocks: f64): void {
  expectBlocks(blocks);
  lastExcess = 0;
}

function excessOf(block: i32, blockBits: i32): i64 {
  return 2 * <i64>load<i32>(4 * block, WEIGHTS) - blockBits;
}

/** The sum, over the blocks that end in these words, of ones less zeros times the same for the block before. */
export function sumProducts(words: usize, length: i32, skipBits: i32, bits: i32, blockBits: i32): f64 {
  const blocks = weigh(words, length, skipBits, bits, blockBits);
  if (blocks == 0) return 0;
  let sum = lastExcess * excessOf(0, blockBits);
  let block = 1;
  const size = i32x4.splat(blockBits);
  let sums = i64x2.splat(0);
  for (; block + 4 <= blocks; block += 4) {
    const before = i32x4.sub(i32x4.shl(v128.load(4 * block, WEIGHTS - 4), 1), size);
    const after = i32x4.sub(i32x4.shl(v128.load(4 * block, WEIGHTS), 1), size);
    sums = i64x2.add(sums, i64x2.extmul_low_i32x4_s(before, after));
    sums = i64x2.add(sums, i64x2.extmul_high_i32x4_s(before, after));
  }
  for (; block < blocks; block++) sum += excessOf(block - 1, blockBits) * excessOf(block, blockBits);
  lastExcess = excessOf(blocks - 1, blockBits);
  return <f64>(sum + i64x2.extract_lane(sums, 0) + i64x2.extract_lane(sums, 1));
}
