// Counts runs up to 64 bits at a time. A run ends where a bit differs from the one before, and it is longer than j
// if the j bits before that place do not. The one run that reaches into a chunk from before is measured by itself.
import { fieldAt } from "@rngcrush/core/bits/field.lib.as";
import { count } from "@rngcrush/core/bits/tally.lib.as";

const LONGEST = 64;
/** For each j, the runs within this block's chunks that are longer: all in the low half, of zeros in the high. */
const LONGER = memory.data(8 * (LONGEST + 1), 64);

/** Runs of ones that are still to begin. */
let wanted: i64 = 0;
// The run that is open. Before the first bit it is empty.
let openBit: u64 = 0;
let openLength = 0;

export function begin(runs: f64): void {
  wanted = <i64>runs;
  openBit = 0;
  openLength = 0;
}

export function runsWanted(): f64 {
  return <f64>max(wanted, 0);
}

/** Counts these ends of runs as longer than j, and returns those that are longer still. */
function countLonger(j: i32, ends: u64, chunk: u64, repeats: u64): u64 {
  store<u64>(8 * j, load<u64>(8 * j, LONGER) + popcnt(ends) + (popcnt(ends & chunk) << 32), LONGER);
  return ends & (repeats >> (j + 1));
}

/** The first eight lengths take no branch, since the longest run of a chunk cannot be predicted. */
function countWithin(ends: u64, chunk: u64, repeats: u64): void {
  ends = inline.always(countLonger(0, ends, chunk, repeats));
  ends = inline.always(countLonger(1, ends, chunk, repeats));
  ends = inline.always(countLonger(2, ends, chunk, repeats));
  ends = inline.always(countLonger(3, ends, chunk, repeats));
  ends = inline.always(countLonger(4, ends, chunk, repeats));
  ends = inline.always(countLonger(5, ends, chunk, repeats));
  ends = inline.always(countLonger(6, ends, chunk, repeats));
  ends = inline.always(countLonger(7, ends, chunk, repeats));
  for (let j = 8; ends; j++) ends = inline.always(countLonger(j, ends, chunk, repeats));
}

function moveCounts(runs: usize): void {
  for (let j = 0; j < LONGEST; j++) {
    const exact = load<u64>(8 * j, LONGER) - load<u64>(8 * j, LONGER + 8);
    const zeros = exact >> 32;
    const counter = runs + 16 * (j + 1);
    store<u64>(counter, load<u64>(counter) + zeros);
    store<u64>(counter, load<u64>(counter, 8) + (exact & 0xffffffff) - zeros, 8);
    store<u64>(8 * j, 0, LONGER);
  }
}

/**
 * Reads until the last wanted run begins, and returns how many words that took. A run of the bit b that ends with
 * the length j, or at 64 with any more, goes to counter 2j + b of `runs`.
 */
export function scan(words: usize, length: i32, skipBits: i32, bits: i32, runs: usize): i32 {
  const end = words + 4 * length;
  const chunkBytes = 4 * (64 / bits);
  let at = words;
  while (at < end && wanted > 0) {
    // At most 32 runs of ones begin in a chunk, so near the end words are taken singly.
    const chunkEnd = min(end, at + (wanted > 32 ? chunkBytes : 4));
    const width = bits * <i32>((chunkEnd - at) >> 2);
    let chunk: u64 = 0;
    for (; at < chunkEnd; at += 4) chunk = (chunk << bits) | fieldAt(at, skipBits, bits);
    const changes = chunk ^ ((chunk >> 1) | (openBit << (width - 1)));
    if (changes == 0) {
      openLength = min(LONGEST, openLength + width);
      continue;
    }
    const first = 63 - <i32>clz(changes);
    count(runs, 2 * min(LONGEST, openLength + width - 1 - first) + <i32>openBit);
    openLength = <i32>ctz(changes) + 1;
    openBit = chunk & 1;
    wanted -= popcnt(changes & chunk);
    inline.always(countWithin(changes ^ ((<u64>1) << first), chunk, ~changes));
  }
  moveCounts(runs);
  return <i32>((at - words) >> 2);
}
