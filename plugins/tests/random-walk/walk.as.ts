// Walks by table, ten steps at a time. Those always start at an even height, which leaves the low bit of the
// walker's `place` free for its last step: at zero, that tells which side it came from.
import { fieldAt } from "@rngcrush/core/bits/field.lib.as";
import { count } from "@rngcrush/core/bits/tally.lib.as";

const STRIDE = 10;
const PATTERNS = 1 << STRIDE;
/** Tables hold the patterns of ten steps, and after them those of the fewer steps that end a walk. */
const ENTRIES = PATTERNS + (PATTERNS >> 2);
/** Each even height from −12 to 12, and zero once more for a walker that came from below. */
const ROWS = STRIDE + 4;
const ZERO_FROM_BELOW = ROWS - 1;

/** For each pattern: the change of place, and the highest point on the way. */
const MOVES = memory.data(ENTRIES, 64);
const PEAKS = memory.data(ENTRIES, 64);
/** For each pattern and row: pairs of steps above zero, returns and changes of sign, in fields of `FIELD` bits. */
const EVENTS = memory.data(8 * 16 * ENTRIES, 64);
const FIELD = 21;
const FIELD_MASK = (1 << FIELD) - 1;

/** The address of the row for place 0, among those of every place. */
let rowOfPlace: usize = 0;

function eventsOf(pattern: i32, steps: i32, height: i32, wasAbove: bool): u64 {
  let events: u64 = 0;
  for (let bit = steps - 1; bit > 0; bit -= 2) {
    height += 2 * ((pattern >> bit) & 1) - 1;
    const above = height > 0;
    height += 2 * ((pattern >> (bit - 1)) & 1) - 1;
    events += u64(above) + (u64(height == 0) << FIELD) + (u64(above != wasAbove) << (2 * FIELD));
    wasAbove = above;
  }
  return events;
}

function tabulate(first: i32, steps: i32): void {
  for (let pattern = 0; pattern < 1 << steps; pattern++) {
    const entry = first + pattern;
    let height = 0;
    let peak = 0;
    for (let bit = steps - 1; bit >= 0; bit--) peak = max(peak, (height += 2 * ((pattern >> bit) & 1) - 1));
    store<i8>(entry, height + (pattern & 1), MOVES);
    store<i8>(entry, peak, PEAKS);
    for (let row = 0; row < ZERO_FROM_BELOW; row++) {
      const start = 2 * row - STRIDE - 2;
      store<u64>(8 * (row * ENTRIES + entry), eventsOf(pattern, steps, start, start >= 0), EVENTS);
    }
    store<u64>(8 * (ZERO_FROM_BELOW * ENTRIES + entry), eventsOf(pattern, steps, 0, false), EVENTS);
  }
}

/** `rows` has room for 2 × `steps` + 2 bytes. */
export function prepare(steps: i32, rows: usize): void {
  tabulate(0, STRIDE);
  tabulate(PATTERNS, steps % STRIDE);
  rowOfPlace = rows + steps;
  for (let place = -steps; place <= steps + 1; place++) {
    store<u8>(rowOfPlace + place, max(0, min(STRIDE + 2, (place >> 1) + STRIDE / 2 + 1)));
  }
  store<u8>(rowOfPlace + 1, ZERO_FROM_BELOW);
}

/** Counts each walk of the block in five tallies of `steps` + 1 classes: H, M, J / 2, R and C. */
export function walk(words: usize, length: i32, skipBits: i32, bits: i32, steps: i32, tallies: usize): void {
  const rows = rowOfPlace;
  const lastSteps = steps % STRIDE;
  for (const end = words + 4 * length; words < end;) {
    // As if it had come from the side that it leaves for, so that its first step changes no sign.
    let place = <i32>(fieldAt(words, skipBits, 1) ^ 1);
    let highest = 0;
    let events: u64 = 0;
    let queue: u64 = 0;
    let queued = 0;
    for (let left = steps; left > 0; left -= STRIDE) {
      const taken = min(left, STRIDE);
      for (; queued < taken; queued += bits, words += 4) queue = (queue << bits) | fieldAt(words, skipBits, bits);
      queued -= taken;
      let entry = (<i32>(queue >> queued)) & (PATTERNS - 1);
      if (left < STRIDE) entry = PATTERNS + (entry & ((1 << lastSteps) - 1));
      events += load<u64>(8 * (<i32>load<u8>(rows + place) * ENTRIES + entry), EVENTS);
      place &= ~1;
      highest = max(highest, place + load<i8>(entry, PEAKS));
      place += load<i8>(entry, MOVES);
    }
    const classes = steps + 1;
    count(tallies, (steps + place) >> 1);
    count(tallies, classes + highest);
    count(tallies, 2 * classes + ((<i32>events) & FIELD_MASK));
    count(tallies, 3 * classes + ((<i32>(events >> FIELD)) & FIELD_MASK));
    count(tallies, 4 * classes + <i32>(events >> (2 * FIELD)));
  }
}
