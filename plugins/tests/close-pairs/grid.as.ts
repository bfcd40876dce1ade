// Finds the pairs of points within `radius` in every coordinate, on the torus. A point is entered in its own cell of
// a grid, and in each cell below that it is within `radius` of, so that every such pair meets in some cell.
// An entry is a hash of the cell above the point's index; sorting brings a cell's entries together.

const GOLDEN: u64 = 0x9e3779b97f4a7c15;

let points: usize = 0;
let dimensions: i32 = 0;
let indexBits: u64 = 0;
let radius: u32 = 0;
let nextPoint: i32 = 0;
let cell: u64 = 0;
let members: i32 = 0;
let pairs: i32 = 0;
let comparisonsLeft: i64 = 0;
/** Only there so that the loads which warm the cache are not optimised away. */
export let touched: u32 = 0;

export function shiftLeft(words: usize, count: i32, skipBits: i32): void {
  for (let i = 0; i < count; i += 4) v128.store(words + 4 * i, i32x4.shl(v128.load(words + 4 * i), skipBits));
}

export function begin(pointsAt: usize, coordinates: i32, bitsOfIndex: i32, reach: u32, comparisons: f64): void {
  points = pointsAt;
  dimensions = coordinates;
  indexBits = bitsOfIndex;
  radius = reach;
  comparisonsLeft = <i64>comparisons;
  nextPoint = members = pairs = 0;
}

/** Writes the entries of further points, in a grid of `side` cells along the first `axes`, and returns how many. */
export function enter(count: i32, axes: i32, side: u32, keyBits: i32, out: usize, room: i32): i32 {
  const lastKey = u64.MAX_VALUE >> (64 - keyBits);
  const margin = <u64>radius * side;
  const fullAt = out + 8 * (room - (1 << axes));
  const firstFactor = GOLDEN << indexBits;
  let to = out;
  let index = nextPoint;
  for (; index < count && to <= fullAt; index++) {
    const point = points + 4 * dimensions * index;
    const own = to;
    let key = <u64>index;
    let factor = firstFactor;
    store<u64>(own, 0);
    to += 8;
    for (let axis = 0; axis < axes; axis++, factor *= GOLDEN) {
      // The grid is shifted, or round numbers such as 0 would all lie on its lines.
      const shifted: u32 = load<u32>(point + 4 * axis) + 0x6a09e667 * (axis + 1);
      const place = <u64>shifted * side;
      key += (place >> 32) * factor;
      if ((place & 0xffffffff) >= margin) continue;
      const down = place >> 32 == 0 ? (<u64>side - 1) * factor : -factor;
      for (let from = own, end = to; from < end; from += 8, to += 8) store<u64>(to, load<u64>(from) + down);
    }
    for (let at = own; at < to; at += 8) store<u64>(at, (load<u64>(at) + key) & lastKey);
  }
  nextPoint = index;
  return <i32>((to - out) >> 3);
}

/** The distances along the axes, with the greatest in some lane. */
function gaps(a: usize, b: usize, lastLoad: usize, inPoint: v128): v128 {
  let widest = v128.and(i32x4.abs(i32x4.sub(v128.load(a + lastLoad), v128.load(b + lastLoad))), inPoint);
  for (let at: usize = 0; at < lastLoad; at += 16) {
    widest = i32x4.max_u(widest, i32x4.abs(i32x4.sub(v128.load(a + at), v128.load(b + at))));
  }
  return widest;
}

/** Loads the points that share a cell, all at once, so that their cache misses overlap. */
function warm(entries: usize, count: i32): void {
  const lastIndex = ((<u64>1) << indexBits) - 1;
  const bytes = 4 * dimensions;
  let sum: u32 = 0;
  for (let at = entries; at < entries + 8 * count; at += 8) {
    const entry = load<u64>(at);
    const shared = min(entry ^ load<u64>(at - 8), entry ^ load<u64>(at + 8)) <= lastIndex;
    const point = points + bytes * ((<i32>(entry & lastIndex)) & -(<i32>shared));
    sum += load<u32>(point) + load<u32>(point + bytes - 4);
  }
  touched = sum;
}

/**
 * Compares each sorted entry with those before it in its cell, which are listed at `group`. A close pair is written
 * as two addresses. Returns false when the comparisons, or the `room` for members or pairs, run out.
 */
export function compare(entries: usize, count: i32, group: usize, found: usize, room: i32): bool {
  const lastIndex = ((<u64>1) << indexBits) - 1;
  const lastLoad = 16 * ((dimensions - 1) >> 2);
  const inPoint = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(dimensions - (lastLoad >> 2)));
  const reach = i32x4.splat(radius);
  warm(entries, count);
  for (const end = entries + 8 * count; entries < end; entries += 8) {
    const entry = load<u64>(entries);
    const before = members & -(<i32>((entry ^ cell) <= lastIndex));
    const point = points + 4 * dimensions * <i32>(entry & lastIndex);
    for (let i = 0; i < before; i++) {
      const other = <usize>load<u32>(group + 4 * i);
      const gap = inline.always(gaps(point, other, lastLoad, inPoint));
      if (!i32x4.all_true(i32x4.le_u(gap, reach)) || other == point) continue;
      store<u32>(found + 8 * pairs, other);
      store<u32>(found + 8 * pairs, point, 4);
      if (++pairs == room) return false;
    }
    store<u32>(group + 4 * before, point);
    cell = entry;
    members = before + 1;
    if ((comparisonsLeft -= before) < 0 || members == room) return false;
  }
  return true;
}

/** In place: sorted pairs of addresses to one distance for each different pair. Returns how many. */
export function toDistances(found: usize, count: i32): i32 {
  let distinct = 0;
  let before: u64 = 0;
  for (let at = found; at < found + 8 * count; at += 8) {
    const pair = load<u64>(at);
    if (pair == before) continue;
    before = pair;
    let distance: u32 = 0;
    for (let axis = 0; axis < dimensions; axis++) {
      const gap = load<u32>(load<u32>(at) + 4 * axis) - load<u32>(load<u32>(at, 4) + 4 * axis);
      distance = max(distance, min(gap, 0 - gap));
    }
    store<u32>(found + 4 * distinct++, distance);
  }
  return distinct;
}

export function pairsFound(): i32 {
  return pairs;
}
