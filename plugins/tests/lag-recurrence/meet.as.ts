// Terms are numbered from 1, and term 0 is absent, with value 0. A side of a relation is one term, or two terms
// i ≥ j, which are entry i(i + 1)/2 + j.

let values: usize = 0;
let heads: usize = 0;
/** For each entry of the right side: its sum, and the next entry of its bucket. */
let entries: usize = 0;
let shift = 0;
let filter: usize = 0;
let cellShift = 0;
/** Entries that may still be looked at. Only numbers that crowd into a few buckets use these up. */
let effort = 0;

export function place(valuesAt: usize, headsAt: usize, entriesAt: usize, bucketShift: i32, mostEffort: i32): void {
  values = valuesAt;
  heads = headsAt;
  entries = entriesAt;
  shift = bucketShift;
  effort = mostEffort;
}

/** A bit for each cell of 2^`width` sums, set where an entry lies. Most lookups end here, in the cache. */
export function placeFilter(filterAt: usize, width: i32): void {
  filter = filterAt;
  cellShift = width;
}

function isMarked(sum: u32): u32 {
  const cell = sum >> cellShift;
  return (load<u32>(filter + 4 * (cell >> 5)) >> cell) & 1;
}

function mark(sum: u32): void {
  const cell = sum >> cellShift;
  const at = filter + 4 * (cell >> 5);
  store<u32>(at, load<u32>(at) | (1 << cell));
}

function head(sum: u32): usize {
  return heads + 4 * (sum >> shift);
}

/** Enters `base` + term i, for i from `first` to `last`, as entry `offset` + i. */
export function enter(base: i32, first: i32, last: i32, offset: i32): void {
  for (let i = first; i <= last; i++) {
    const sum = base + load<i32>(values + 4 * i);
    const bucket = inline.always(head(sum));
    store<i32>(entries + 8 * (offset + i), sum);
    store<i32>(entries + 8 * (offset + i), load<i32>(bucket), 4);
    store<i32>(bucket, offset + i);
    inline.always(mark(sum));
  }
}

/** Writes each term i from `first` to `last`, and entry, for which `rest` less the term is within `slack` of the entry. */
export function lookUp(rest: i32, isXor: i32, slack: i32, first: i32, last: i32, matches: usize, room: i32): i32 {
  let count = 0;
  for (let i = first; i <= last && effort > 0; i++) {
    const value = load<i32>(values + 4 * i);
    const least = (isXor ? rest ^ value : rest - value) - slack;
    // Cells and buckets are no narrower than twice the slack, so a match is in one of at most two.
    if (!(inline.always(isMarked(least)) | inline.always(isMarked(least + 2 * slack)))) continue;
    const end = inline.always(head(least + 2 * slack));
    for (let bucket = inline.always(head(least)); ; bucket = end) {
      for (let entry = load<i32>(bucket); entry != 0; entry = load<i32>(entries + 8 * entry, 4)) {
        effort--;
        if (<u32>(load<i32>(entries + 8 * entry) - least) > <u32>(2 * slack)) continue;
        store<i32>(matches + 8 * count, i);
        store<i32>(matches + 8 * count, entry, 4);
        if (++count == room) return count;
      }
      if (bucket == end) break;
    }
  }
  return count;
}

/** The leading 32 bits of the output at `at`, rotated left within its width. `low` is 0 or the way to its low word. */
function leading(at: usize, low: usize, width: i32, turn: i32): i32 {
  const x = ((<u64>load<u32>(at)) << 32) | (low ? <u64>load<u32>(at + low) : 0);
  const rotated = turn ? ((x << turn) | (x >> (width - turn))) & (~(<u64>0) << (64 - width)) : x;
  return <i32>(rotated >> 32);
}

/** Values the terms of lags `first` to `last`: how each differs between the place `end` and two before. One sign means xor. */
export function evaluate(
  end: usize,
  low: usize,
  width: i32,
  rotations: i32,
  signs: i32,
  first: i32,
  last: i32,
): void {
  let to = values + 4 * (1 + (first - 1) * rotations * signs);
  for (let lag = first; lag <= last; lag++) {
    for (let turn = 0; turn < rotations; turn++, to += 4 * signs) {
      const now = inline.always(leading(end - 4 * lag, low, width, turn));
      const before = inline.always(leading(end - 4 * lag - 8, low, width, turn));
      store<i32>(to, signs == 1 ? now ^ before : now - before);
      if (signs == 2) store<i32>(to, before - now, 4);
    }
  }
}
