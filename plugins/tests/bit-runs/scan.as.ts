// Counts runs up to 64 bits at a time. A run ends where a bit differs from the one before; it is longer than j if
// none of the j bits before that place is such a change too.
import { fieldAt } from "@rngcrush/core/bits/field.lib.as";

/** Runs of ones that are still to begin. */
let wanted: i64 = 0;
/** The last bit, and which of the latest bits began a run (the last of them lowest). None do before the first. */
let lastBit: u64 = 0;
let recentChanges: u64 = 0;

export function begin(runs: f64): void {
  wanted = <i64>runs;
  lastBit = 2;
  recentChanges = 0;
}

export function runsWanted(): f64 {
  return <f64>max(wanted, 0);
}

/**
 * Reads until the last wanted run begins, and returns how many words that took. Counters 2j and 2j + 1 of
 * `longer` take the runs longer than j, for j below `classes`: all of them, and those of zeros.
 */
export function scan(words: usize, length: i32, skipBits: i32, bits: i32, classes: i32, longer: usize): i32 {
  const end = words + 4 * length;
  const countersEnd = longer + 16 * classes;
  const chunkBytes = 4 * (64 / bits);
  let at = words;
  while (at < end && wanted > 0) {
    // At most 32 runs of ones begin in a chunk, so near the end words are taken singly.
    const chunkEnd = min(end, at + (wanted > 32 ? chunkBytes : 4));
    const width = <u64>(bits * ((chunkEnd - at) >> 2));
    let chunk: u64 = 0;
    for (; at < chunkEnd; at += 4) chunk = (chunk << bits) | fieldAt(at, skipBits, bits);
    const last = chunk & 1;
    chunk <<= 64 - width;

    let ends = (chunk ^ ((chunk >> 1) | (lastBit << 63))) & ((<u64>-1) << (64 - width));
    let changes = ends;
    if (lastBit == 2) {
      changes |= (<u64>1) << 63;
      ends &= (<u64>-1) >> 1;
    }
    wanted -= popcnt(changes & chunk);
    lastBit = last;
    let earlier = recentChanges;
    recentChanges = ((earlier << 1) << (width - 1)) | (changes >> (64 - width));

    for (let counter = longer; ends && counter < countersEnd; counter += 16) {
      store<u64>(counter, load<u64>(counter) + popcnt(ends));
      store<u64>(counter, load<u64>(counter, 8) + popcnt(ends & chunk), 8);
      changes = (changes >> 1) | (earlier << 63);
      earlier >>= 1;
      ends &= ~changes;
    }
  }
  return <i32>((at - words) >> 2);
}
