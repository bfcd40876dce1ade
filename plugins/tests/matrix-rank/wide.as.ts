// Ranks of large matrices, by the method of the four Russians: eight columns are cleared in one pass over the rows.
// The matrix is kept in strips of 128 columns, each strip's rows together. The order of the columns does not change
// the rank, so each lane of a strip takes the bits of every fourth word.
import { fieldMask } from "@rngcrush/core/bits/field.lib.as";

// Sums of rows of one strip: of the first four pivots, of the last four, and then of all eight.
const LOW_SUMS = memory.data(16 * 16, 64);
const HIGH_SUMS = memory.data(16 * 16, 64);
const SUMS = memory.data(256 * 16, 64);
/** For each of the eight columns: in the high byte, which pivot rows add up to the row that clears it. */
const RECIPES = memory.data(16, 16);
const CLEARERS = memory.data(8 * 16, 64);
/** Which bits of a row's last four words belong to it. */
const LAST_MASK = memory.data(16, 16);
/** From this many rows on, one table of 256 sums pays for itself. */
const MANY_ROWS = 400;

let skipBits = 0;
let bits = 0;
let rows = 0;
let rowWords = 0;
let stripBytes: usize = 0;
let matrix: usize = 0;
let matrixEnd: usize = 0;

/** `at` has room for four more rows than `height`. */
export function prepare(skip: i32, width: i32, height: i32, columns: i32, strips: i32, at: usize): void {
  skipBits = skip;
  bits = width;
  rows = height;
  rowWords = (columns + bits - 1) / bits;
  stripBytes = 16 * (rows + 4);
  matrix = at;
  matrixEnd = at + strips * stripBytes;
  for (let word = (rowWords - 1) & ~3; word < rowWords; word++) {
    store<u32>(4 * (word & 3), fieldMask(skipBits, min(bits, columns - word * bits)), LAST_MASK);
  }
}

export function storeRows(words: usize, firstRow: i32, count: i32): void {
  const width = bits;
  const shift = 32 - skipBits - width;
  const mask = i32x4.splat(fieldMask(skipBits, width));
  for (let row = firstRow; row < firstRow + count; row++, words += 4 * rowWords) {
    const last = words + 4 * ((rowWords - 1) & ~3);
    let target = matrix + 16 * row;
    let lanes = i32x4.splat(0);
    let filled = 0;
    for (let at = words; at <= last; at += 16) {
      let fields = v128.and(v128.load(at), mask);
      if (at == last) fields = v128.and(fields, v128.load(LAST_MASK));
      fields = i32x4.shr_u(fields, shift);
      lanes = v128.or(lanes, i32x4.shl(fields, filled));
      filled += width;
      if (filled < 32) continue;
      v128.store(target, lanes);
      target += stripBytes;
      filled -= 32;
      lanes = filled ? i32x4.shr_u(fields, width - filled) : i32x4.splat(0);
    }
    if (filled) v128.store(target, lanes);
  }
}

function swapRows(strip: usize, a: i32, b: i32): void {
  for (; strip < matrixEnd; strip += stripBytes) {
    const kept = v128.load(strip + 16 * a);
    v128.store(strip + 16 * a, v128.load(strip + 16 * b));
    v128.store(strip + 16 * b, kept);
  }
}

/**
 * Moves up, from row `rank` on, rows that span all that the byte at `column` holds, and returns how many. Lane j of
 * `basis` is the sum of them whose byte has bit j and no other pivot's bit: that byte, and above it the recipe.
 */
function choosePivots(strip: usize, column: usize, rank: i32): i32 {
  const laneBits = i16x8(1, 2, 4, 8, 16, 32, 64, 128);
  const most = popcnt(<i32>load<u8>(column + 16 * rows));
  let basis = i16x8.splat(0);
  let found = 0;
  for (let row = rank; row < rows && found < most; row++) {
    const byte = <i32>load<u8>(column + 16 * row);
    if (byte == 0) continue;
    const terms = v128.and(basis, i16x8.eq(v128.and(i16x8.splat(<i16>byte), laneBits), laneBits));
    let sum = i64x2.extract_lane(terms, 0) ^ i64x2.extract_lane(terms, 1);
    sum ^= sum >> 32;
    const rest = (<i32>(sum ^ (sum >> 16))) ^ byte ^ (256 << found);
    if ((rest & 255) == 0) continue;
    const bit = i16x8.splat(<i16>(rest & -rest));
    const changed = i16x8.eq(v128.and(v128.or(basis, laneBits), bit), bit);
    basis = v128.xor(basis, v128.and(changed, i16x8.splat(<i16>rest)));
    if (row != rank + found) swapRows(strip, row, rank + found);
    found++;
  }
  v128.store(RECIPES, basis);
  return found;
}

function storeFourSums(table: usize, base: v128, a: v128, b: v128): void {
  v128.store(table, base);
  v128.store(table, v128.xor(base, a), 16);
  v128.store(table, v128.xor(base, b), 32);
  v128.store(table, v128.xor(v128.xor(base, a), b), 48);
}

/** All 16 sums of the four rows at `from`. */
function storeSums(table: usize, from: usize): void {
  const a = v128.load(from);
  const b = v128.load(from, 16);
  const c = v128.load(from, 32);
  const d = v128.load(from, 48);
  inline.always(storeFourSums(table, i32x4.splat(0), a, b));
  inline.always(storeFourSums(table + 64, c, a, b));
  inline.always(storeFourSums(table + 128, d, a, b));
  inline.always(storeFourSums(table + 192, v128.xor(c, d), a, b));
}

function sumOf(byte: u32): v128 {
  return v128.xor(v128.load((byte & 15) << 4, LOW_SUMS), v128.load(byte & 0xf0, HIGH_SUMS));
}

/** Adds to each row of a strip, from `first` on, the sum of pivots that clears its byte at `column`. */
function clearStrip(strip: usize, column: usize, rank: i32, first: i32): void {
  storeSums(LOW_SUMS, strip + 16 * rank);
  storeSums(HIGH_SUMS, strip + 16 * rank + 64);
  for (let j = 0; j < 8; j++) v128.store(16 * j, inline.always(sumOf(load<u8>(2 * j + 1, RECIPES))), CLEARERS);
  storeSums(LOW_SUMS, CLEARERS);
  storeSums(HIGH_SUMS, CLEARERS + 64);

  const end = strip + 16 * rows;
  let at = strip + 16 * first;
  let key = column + 16 * first;
  if (rows - first >= MANY_ROWS) {
    const a = v128.load(CLEARERS);
    const b = v128.load(CLEARERS, 16);
    for (let byte = 0; byte < 256; byte += 4) {
      inline.always(storeFourSums(SUMS + 16 * byte, inline.always(sumOf(byte)), a, b));
    }
    for (; at + 64 <= end; at += 64, key += 64) {
      v128.store(at, v128.xor(v128.load(at), v128.load((<u32>load<u8>(key)) << 4, SUMS)));
      v128.store(at, v128.xor(v128.load(at, 16), v128.load((<u32>load<u8>(key, 16)) << 4, SUMS)), 16);
      v128.store(at, v128.xor(v128.load(at, 32), v128.load((<u32>load<u8>(key, 32)) << 4, SUMS)), 32);
      v128.store(at, v128.xor(v128.load(at, 48), v128.load((<u32>load<u8>(key, 48)) << 4, SUMS)), 48);
    }
  }
  for (; at + 32 <= end; at += 32, key += 32) {
    v128.store(at, v128.xor(v128.load(at), inline.always(sumOf(load<u8>(key)))));
    v128.store(at, v128.xor(v128.load(at, 16), inline.always(sumOf(load<u8>(key, 16)))), 16);
  }
  if (at < end) v128.store(at, v128.xor(v128.load(at), inline.always(sumOf(load<u8>(key)))));
}

/** Clears the eight columns of this byte of the rows, given the rank of those before, and returns the new rank. */
export function eliminate(byte: i32, rank: i32): i32 {
  const own = matrix + (byte >> 4) * stripBytes;
  const column = own + (byte & 15);
  const found = choosePivots(own, column, rank);
  if (found == 0) return rank;
  // The column's own strip comes last, since the others read their keys from it.
  for (let strip = matrixEnd; strip > own;) clearStrip((strip -= stripBytes), column, rank, rank + found);
  return rank + found;
}
