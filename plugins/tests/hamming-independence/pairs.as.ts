import { count } from "@rngcrush/core/bits/tally.lib.as";
import { expectBlocks, weigh, WEIGHTS } from "@rngcrush/core/bits/weights.lib.as";

let low = 0;
let side = 0;
/** 1 while a pair's first weight waits, just before `WEIGHTS`, for its second. */
let waiting = 0;

/** The table has `lines` rows and columns, from the weight `lowest`. Weights beyond it count at its edge. */
export function begin(pairs: f64, lowest: i32, lines: i32): void {
  expectBlocks(2 * pairs);
  low = lowest;
  side = lines;
}

export function countPairs(
  words: usize,
  length: i32,
  skipBits: i32,
  bits: i32,
  blockBits: i32,
  cells: usize,
): void {
  const weights = waiting + weigh(words, length, skipBits, bits, blockBits);
  const first = WEIGHTS - 4 * waiting;
  const end = first + 4 * (weights & ~1);
  const unpaired = load<i32>(end);
  const lows = i32x4.splat(low);
  const lastLine = i16x8.splat(<i16>(side - 1));
  const scales = i32x4.splat(side | (1 << 16));
  // Four pairs at a time give way to their cells, in the front half of the same buffer.
  let cellsEnd = first;
  for (let at = first; at < end; at += 32, cellsEnd += 16) {
    const lines = i16x8.narrow_i32x4_u(i32x4.sub(v128.load(at), lows), i32x4.sub(v128.load(at, 16), lows));
    v128.store(cellsEnd, i32x4.dot_i16x8_s(i16x8.min_u(lines, lastLine), scales));
  }
  cellsEnd = first + 4 * (weights >> 1);
  for (let at = first; at < cellsEnd; at += 4) count(cells, load<i32>(at));
  store<i32>(WEIGHTS - 4, unpaired);
  waiting = weights & 1;
}
