import { expectBlocks, weigh, WEIGHTS } from "@rngcrush/core/bits/weights.lib.as";

export function begin(blocks: f64): void {
  expectBlocks(blocks);
}

/** The sum of (ones − zeros)² over the blocks that end in these words. */
export function sumSquares(words: usize, length: i32, skipBits: i32, bits: i32, blockBits: i32): f64 {
  const blocks = weigh(words, length, skipBits, bits, blockBits);
  let sum: i64 = 0;
  for (let i = 0; i < blocks; i++) {
    const excess = 2 * <i64>load<i32>(WEIGHTS + 4 * i) - blockBits;
    sum += excess * excess;
  }
  return <f64>sum;
}
