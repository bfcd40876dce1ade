// Sixteen walks at once, one in each byte of a vector, two steps at a time. A walk's height is then even, and its
// half is called its level. Bytes hold what happens in a stretch of 120 steps; 32-bit totals hold the rest.
import { fieldMask } from "@rngcrush/core/bits/field.lib.as";
import { count } from "@rngcrush/core/bits/tally.lib.as";

const LANES = 16;
const STRETCH_PAIRS = 60;
/** From this level a walk cannot reach zero within a stretch, so any higher one may pass for it. */
const FAR = STRETCH_PAIRS + 2;

/** The measures, each a row of 16 lanes: as bytes in `STRETCH`, and four times as far on in `TOTALS`. */
const LEVEL = 0;
const HIGHEST = 16;
const PAIRS_ABOVE = 32;
const RETURNS = 48;
const CROSSINGS = 64;
const STRETCH = memory.data(80, 64);
const TOTALS = memory.data(4 * 80, 64);

let skipBits = 0;
let bits = 0;
let steps = 0;
/** Vector k holds steps 8k to 8k + 7 of each walk, the first in the top bit. */
let planes: usize = 0;
/** Five tallies of `steps` + 1 classes: H, M, J / 2, R and C. */
let tallies: usize = 0;

export function prepare(skip: i32, width: i32, length: i32, planesAt: usize, talliesAt: usize): void {
  skipBits = skip;
  bits = width;
  steps = length;
  planes = planesAt;
  tallies = talliesAt;
}

function storePlanes(plane: usize, lanes: v128): void {
  const bytes = i8x16.shuffle(lanes, lanes, 3, 7, 11, 15, 2, 6, 10, 14, 1, 5, 9, 13, 0, 4, 8, 12);
  v128.store_lane<u32>(plane, bytes, 0);
  v128.store_lane<u32>(plane, bytes, 1, 16);
  v128.store_lane<u32>(plane, bytes, 2, 32);
  v128.store_lane<u32>(plane, bytes, 3, 48);
}

/** Packs the steps of four successive walks into four lanes of the planes. */
function packFour(words: usize, walkBytes: usize, plane: usize): void {
  const skip = skipBits;
  const width = bits;
  const mask = i32x4.splat(fieldMask(0, width));
  let lanes = i32x4.splat(0);
  let filled = 0;
  for (const end = words + walkBytes; words < end; words += 4) {
    let fields = v128.load_lane<u32>(words + walkBytes, v128.load_zero<u32>(words), 1);
    fields = v128.load_lane<u32>(words + 3 * walkBytes, v128.load_lane<u32>(words + 2 * walkBytes, fields, 2), 3);
    fields = v128.and(i32x4.shl(fields, skip), mask);
    lanes = v128.or(lanes, i32x4.shr_u(fields, filled));
    filled += width;
    if (filled < 32) continue;
    inline.always(storePlanes(plane, lanes));
    plane += 64;
    filled -= 32;
    lanes = filled ? i32x4.shl(fields, width - filled) : i32x4.splat(0);
  }
  inline.always(storePlanes(plane, lanes));
}

function startingLevels(): v128 {
  const low = i16x8.narrow_i32x4_s(v128.load(TOTALS), v128.load(TOTALS, 16));
  const high = i16x8.narrow_i32x4_s(v128.load(TOTALS, 32), v128.load(TOTALS, 48));
  return i8x16.max_s(i8x16.min_s(i8x16.narrow_i16x8_s(low, high), i8x16.splat(<i8>FAR)), i8x16.splat(<i8>-FAR));
}

/** Walks one stretch. `wasAbove`, and the result, are −1 where the last pair of steps lay above zero. */
function walkStretch(plane: usize, pairs: i32, wasAbove: v128): v128 {
  const zero = i8x16.splat(0);
  const minusOne = i8x16.splat(-1);
  const start = inline.always(startingLevels());
  let level = start;
  let highestOdd = start;
  let highestEven = start;
  let pairsAbove = zero;
  let returns = zero;
  let crossings = zero;
  let ahead = zero;
  for (let pair = 0; pair < pairs; pair++) {
    if ((pair & 3) == 0) ahead = v128.load(plane + 4 * pair);
    // After the first step the height is twice this, less one.
    const odd = i8x16.sub(level, i8x16.gt_s(zero, ahead));
    ahead = i8x16.add(ahead, ahead);
    level = i8x16.add(odd, i8x16.gt_s(ahead, minusOne));
    ahead = i8x16.add(ahead, ahead);
    const above = i8x16.gt_s(odd, zero);
    highestOdd = i8x16.max_s(highestOdd, odd);
    highestEven = i8x16.max_s(highestEven, level);
    pairsAbove = i8x16.sub(pairsAbove, above);
    returns = i8x16.sub(returns, i8x16.eq(level, zero));
    crossings = i8x16.sub(crossings, v128.xor(above, wasAbove));
    wasAbove = above;
  }
  const climb = i8x16.sub(highestOdd, start);
  v128.store(STRETCH + LEVEL, i8x16.sub(level, start));
  v128.store(STRETCH + HIGHEST, i8x16.add(i8x16.add(climb, climb), i8x16.gt_s(highestOdd, highestEven)));
  v128.store(STRETCH + PAIRS_ABOVE, pairsAbove);
  v128.store(STRETCH + RETURNS, returns);
  v128.store(STRETCH + CROSSINGS, crossings);
  return wasAbove;
}

/** Four bytes of `STRETCH`, as 32-bit lanes. */
function widened(at: usize): v128 {
  return i32x4.extend_low_i16x8_s(v128.load_ext<i8>(at, STRETCH));
}

function addFour(at: usize): void {
  v128.store(4 * at, i32x4.add(v128.load(4 * at, TOTALS), inline.always(widened(at))), TOTALS);
}

function addStretch(): void {
  for (let lane = 0; lane < LANES; lane += 4) {
    const peak = i32x4.add(i32x4.shl(v128.load(4 * lane, TOTALS), 1), inline.always(widened(HIGHEST + lane)));
    v128.store(4 * (HIGHEST + lane), i32x4.max_s(v128.load(4 * (HIGHEST + lane), TOTALS), peak), TOTALS);
    inline.always(addFour(LEVEL + lane));
    inline.always(addFour(PAIRS_ABOVE + lane));
    inline.always(addFour(RETURNS + lane));
    inline.always(addFour(CROSSINGS + lane));
  }
}

function walkSixteen(words: usize, walkBytes: usize, counted: i32): void {
  for (let lane = 0; lane < LANES; lane += 4) packFour(words + lane * walkBytes, walkBytes, planes + lane);
  for (let at = 0; at < 4 * 80; at += 16) v128.store(at, i32x4.splat(0), TOTALS);
  // As if each had come from the side that it leaves for, so that its first step changes no sign.
  let above = i8x16.lt_s(v128.load(planes), i8x16.splat(0));
  const pairs = steps >> 1;
  for (let pair = 0; pair < pairs; pair += STRETCH_PAIRS) {
    above = walkStretch(planes + 4 * pair, min(STRETCH_PAIRS, pairs - pair), above);
    addStretch();
  }
  const first = tallies;
  const size = 8 * (steps + 1);
  for (let at = 0; at < 4 * counted; at += 4) {
    count(first, pairs + load<i32>(at, TOTALS + 4 * LEVEL));
    count(first + size, load<i32>(at, TOTALS + 4 * HIGHEST));
    count(first + 2 * size, load<i32>(at, TOTALS + 4 * PAIRS_ABOVE));
    count(first + 3 * size, load<i32>(at, TOTALS + 4 * RETURNS));
    count(first + 4 * size, load<i32>(at, TOTALS + 4 * CROSSINGS));
  }
}

/** Counts this many walks. It reads, and ignores, the words of as many more as make a multiple of 16. */
export function walk(words: usize, walks: i32): void {
  const walkBytes = 4 * ((steps + bits - 1) / bits);
  for (; walks > 0; walks -= LANES, words += LANES * walkBytes) walkSixteen(words, walkBytes, min(walks, LANES));
}
