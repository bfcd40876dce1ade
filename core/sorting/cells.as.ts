function digit(word: usize, skipBits: i32, divisions: u64): u64 {
  const kept: u32 = load<u32>(word) << skipBits;
  return (<u64>kept * divisions) >> 32;
}

/** The cell of each of `count` points: its digits in base `divisions`, the first coordinate leading. */
export function disjoint(words: usize, count: i32, dimensions: i32, skipBits: i32, base: f64, out: usize): void {
  const divisions = <u64>base;
  for (const end = out + 8 * count; out < end; out += 8) {
    let cell: u64 = 0;
    for (const next = words + 4 * dimensions; words < next; words += 4) {
      cell = cell * divisions + inline.always(digit(words, skipBits, divisions));
    }
    store<u64>(out, cell);
  }
}

/** The leading `bits` of four words, as two numbers of two digits. */
function digitPairs(words: usize, skipBits: i32, bits: i32): v128 {
  const digits = i32x4.shr_u(i32x4.shl(v128.load(words), skipBits), 32 - bits);
  return v128.or(i64x2.shr_u(i64x2.shl(digits, 32), 32 - bits), i64x2.shr_u(digits, 32));
}

/** As `disjoint`, for 2^`bits` divisions and two coordinates, two points at a time. */
export function binaryPairs(words: usize, count: i32, skipBits: i32, bits: i32, out: usize): void {
  const end = out + 8 * count;
  do {
    v128.store(out, inline.always(digitPairs(words, skipBits, bits)));
    words += 16;
  } while ((out += 16) < end);
}

/** As `disjoint`, for 2^`bits` divisions. It reads each point in fours, from up to three words before it. */
export function binary(words: usize, count: i32, dimensions: i32, skipBits: i32, bits: i32, out: usize): void {
  const lastCell = u64.MAX_VALUE >> (64 - bits * dimensions);
  const twoDigits = ((<u64>1) << bits) << bits;
  const span = 16 * ((dimensions + 3) >> 2);
  const end = out + 8 * count;
  do {
    words += 4 * dimensions;
    let at = words - span;
    let halves = i64x2.splat(0);
    do halves = v128.or(i64x2.shl(halves, 4 * bits), inline.always(digitPairs(at, skipBits, bits)));
    while ((at += 16) < words);
    store<u64>(out, (i64x2.extract_lane(halves, 0) * twoDigits + i64x2.extract_lane(halves, 1)) & lastCell);
  } while ((out += 8) < end);
}

/** The cell of the point that ends at each word. The words before `words`, and the cell before `out`, lead in. */
export function overlapping(
  words: usize,
  count: i32,
  dimensions: i32,
  skipBits: i32,
  base: f64,
  out: usize,
): void {
  const divisions = <u64>base;
  let cells: u64 = 1;
  for (let i = 0; i < dimensions; i++) cells *= divisions;
  let cell = load<u64>(out - 8);
  for (const end = out + 8 * count; out < end; out += 8, words += 4) {
    const leaving = inline.always(digit(words - 4 * dimensions, skipBits, divisions));
    cell = cell * divisions + (inline.always(digit(words, skipBits, divisions)) - leaving * cells);
    store<u64>(out, cell);
  }
}

/** As `overlapping`, for 2^`bits` divisions. */
export function binaryOverlapping(
  words: usize,
  count: i32,
  dimensions: i32,
  skipBits: i32,
  bits: i32,
  out: usize,
): void {
  const lastCell = u64.MAX_VALUE >> (64 - bits * dimensions);
  const divisions = (<u64>1) << bits;
  let history = load<u64>(out - 8);
  const end = out + 8 * count;
  do {
    history = (history << bits) | inline.always(digit(words, skipBits, divisions));
    store<u64>(out, history & lastCell);
    words += 4;
  } while ((out += 8) < end);
}
