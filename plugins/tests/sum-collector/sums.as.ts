import { count } from "@rngcrush/core/bits/tally.lib.as";

const MAX_BLOCK = 16384;
/** The running total of the leading 12 bits of each number, modulo 2^16, after a 0 for the empty total. */
const TOTALS = memory.data(2 * MAX_BLOCK + 128, 64);
const COARSE_SHIFT = 20;
/** How many lengths are tried at once. */
const WINDOW = 16;

let left: i64 = 0;
let limit: u64 = 0;
let maxDraws = 0;
let shortest = 0;
// The sum that the last block left open.
let openSum: u64 = 0;
let openDraws = 0;

export function begin(sums: f64, threshold: f64, giveUpAfter: i32): void {
  left = <i64>sums;
  limit = <u64>(threshold * 4294967296);
  maxDraws = giveUpAfter;
  // A sum takes 2·threshold + 2/3 numbers on average, and the window lies around that.
  shortest = max(1, <i32>(2 * threshold) - 6);
}

export function sumsLeft(): f64 {
  return <f64>left;
}

function addUpCoarsely(words: usize, length: i32, skipBits: i32): void {
  const zero = i32x4.splat(0);
  let carried = zero;
  for (let out: usize = 0, end = words + 4 * length; words < end; words += 32, out += 16) {
    const low = i32x4.shr_u(i32x4.shl(v128.load(words), skipBits), COARSE_SHIFT);
    const high = i32x4.shr_u(i32x4.shl(v128.load(words, 16), skipBits), COARSE_SHIFT);
    let sums = i16x8.narrow_i32x4_s(low, high);
    sums = i16x8.add(sums, i64x2.shl(sums, 16));
    sums = i16x8.add(sums, i64x2.shl(sums, 32));
    sums = i16x8.add(sums, i8x16.swizzle(sums, i16x8(-1, -1, -1, -1, 0x706, 0x706, 0x706, 0x706)));
    v128.store(out, i16x8.add(sums, carried), TOTALS + 2);
    carried = i16x8.add(
      carried,
      i8x16.swizzle(sums, i16x8(0xf0e, 0xf0e, 0xf0e, 0xf0e, 0xf0e, 0xf0e, 0xf0e, 0xf0e)),
    );
  }
}

/** Counts sums for as long as the coarse totals settle their lengths beyond doubt. Returns where it stopped. */
function collectCoarsely(at: usize, length: i32, lengths: usize): i32 {
  const coarseLimit = <i32>(limit >> COARSE_SHIFT);
  const limits = i16x8.splat(<i16>coarseLimit);
  const first = shortest;
  const ahead = TOTALS + 2 * first;
  const end = 2 * (length - first - WINDOW);
  let wanted = left;
  for (at *= 2; <i32>at <= end && wanted > 0; wanted--) {
    const goal = i16x8.add(v128.load16_splat(at, TOTALS), limits);
    const low = i16x8.sub(goal, v128.load(ahead + at));
    const high = i16x8.sub(goal, v128.load(ahead + at, 16));
    const passed = i8x16.bitmask(i8x16.narrow_i16x8_s(low, high));
    if (passed == 0 || passed & 1) break;
    const draws = first + ctz(passed);
    const next = at + 2 * draws;
    // Each number lost less than 1 in being cut short, so one draw earlier the sum was below this.
    const before = ((<i32>load<u16>(next, TOTALS - 2) - <i32>load<u16>(at, TOTALS)) & 0xffff) + draws - 1;
    if (before > coarseLimit) break;
    count(lengths, draws);
    at = next;
  }
  left = wanted;
  return <i32>(at >> 1);
}

/** Counts the sums that end in this block under their lengths, and returns how many words it used. */
export function collect(words: usize, length: i32, skipBits: i32, lengths: usize): i32 {
  addUpCoarsely(words, length, skipBits);
  let sum = openSum;
  let draws = openDraws;
  let at = 0;
  while (at < length && left > 0) {
    // Inside a cast to u64 this shift would be made in 64 bits, and keep the bits that it is to drop.
    const number: u32 = load<u32>(words + 4 * at++) << skipBits;
    sum += <u64>number;
    if (++draws < maxDraws && sum <= limit) continue;
    count(lengths, draws);
    sum = 0;
    draws = 0;
    left--;
    at = collectCoarsely(at, length, lengths);
  }
  openSum = sum;
  openDraws = draws;
  return at;
}
