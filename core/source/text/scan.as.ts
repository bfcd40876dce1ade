// The quick way through a text: plain numbers, separators and line ends. It stops at anything else, and leaves that to
// the decoder. The text is followed by a zero byte, which is no separator, so no loop here runs past it for a field.

const BLANK: u8 = 1;
const SEPARATOR: u8 = 2;
const NEWLINE: u8 = 3;
const QUOTE: u8 = 34;
const MINUS: u8 = 45;
const FLOATS = 0;
const WORDS = 1;
const LONGS = 2;

let kinds: usize = 0;
let powers: usize = 0;
let column = -1;
let columns = 0;
let ignored = -1;
let hasCells = false;
let mark: u32 = 46;
let isHex = false;
let output = -1;
let least: f64 = 0;
let most: f64 = 0;
let low: u64 = 0;
let last: u64 = 0;
let isSigned = false;

/** The number that was last read is ±mantissa / 10^decimals. */
let mantissa: u64 = 0;
let decimals = 0;

export function setTables(kindsAt: usize, powersAt: usize): void {
  kinds = kindsAt;
  powers = powersAt;
}

/** `radix` 16 ignores the mark. A `wanted` of −1 takes every field but `unwanted`. */
export function setLayout(wanted: i32, count: i32, unwanted: i32, cells: i32, decimalMark: u32, radix: i32): void {
  column = wanted;
  columns = count;
  ignored = unwanted;
  hasCells = cells != 0;
  mark = decimalMark;
  isHex = radix == 16;
}

export function acceptFloats(from: f64, to: f64): void {
  output = FLOATS;
  least = from;
  most = to;
}

/** The integers from `from` to `from + span`, as `width` words each. */
export function acceptIntegers(width: i32, from: u64, span: u64, signed: i32): void {
  output = width;
  low = from;
  last = span;
  isSigned = signed != 0;
}

function kindAt(at: usize): u8 {
  return load<u8>(kinds + load<u8>(at));
}

/** Appends a run of digits to the mantissa. It stops short if the next one might overflow. */
function digits(at: usize): usize {
  let value = mantissa;
  while (value < 100_000_000_000) {
    let eight = load<u64>(at) ^ 0x3030303030303030;
    if (((eight + 0x7676767676767676) | eight) & 0x8080808080808080) break;
    // Neighbouring digits are joined in pairs, then fours, then all eight.
    eight = (eight * 10 + (eight >> 8)) & 0x00ff00ff00ff00ff;
    eight = (eight * 100 + (eight >> 16)) & 0x0000ffff0000ffff;
    value = value * 100_000_000 + ((eight * 10000 + (eight >> 32)) & 0xffffffff);
    at += 8;
  }
  for (
    let digit = <u32>load<u8>(at) - 48;
    digit <= 9 && value < 1844674407370955161;
    digit = <u32>load<u8>(++at) - 48
  ) {
    value = value * 10 + digit;
  }
  mantissa = value;
  return at;
}

/** Returns where the number ends, or 0 if there is none. */
function decimal(from: usize): usize {
  mantissa = 0;
  decimals = 0;
  let at = inline.always(digits(from));
  if (load<u8>(at) == mark) {
    const fraction = at + 1;
    at = inline.always(digits(fraction));
    decimals = <i32>(at - fraction);
    if (at == from + 1) return 0;
  }
  if (at == from) return 0;
  if ((load<u8>(at) | 32) != 101) return at;
  const sign = load<u8>(++at);
  if (sign == MINUS || sign == 43) at++;
  const start = at;
  let exponent = 0;
  for (; <u32>load<u8>(at) - 48 <= 9 && exponent < 1000; at++) exponent = exponent * 10 + load<u8>(at) - 48;
  decimals += sign == MINUS ? exponent : -exponent;
  return at == start ? 0 : at;
}

function hex(from: usize): usize {
  if (load<u8>(from) == 48 && (load<u8>(from + 1) | 32) == 120) from += 2;
  let value: u64 = 0;
  let at = from;
  for (; at < from + 16; at++) {
    const code = <u32>load<u8>(at);
    if (!((<u32>(code - 48 <= 9)) | (<u32>((code | 32) - 97 <= 5)))) break;
    value = (value << 4) | ((code & 15) + 9 * (code >> 6));
  }
  mantissa = value;
  decimals = 0;
  return at == from ? 0 : at;
}

function upperHalf(x: f64): f64 {
  const spread = 134217729 * x;
  return spread - (spread - x);
}

/** The number as the nearest double. A long mantissa is divided in twice a double's precision (Dekker, 1971). */
function nearest(): f64 {
  const divisor = load<f64>(powers + 8 * decimals);
  if (mantissa >> 53 == 0) return <f64>(<i64>mantissa) / divisor;
  const high = <f64>(<i64>(mantissa >> 11)) * 2048;
  const quotient = high / divisor;
  const back = quotient * divisor;
  const q = inline.always(upperHalf(quotient));
  const d = inline.always(upperHalf(divisor));
  const lost = q * d - back + q * (divisor - d) + (quotient - q) * d + (quotient - q) * (divisor - d);
  return quotient + (high - back - lost + <f64>(<i32>(mantissa & 2047))) / divisor;
}

/** Stores the field at `from` if it is a plain, acceptable number. Returns where it ends, or 0. */
function number(from: usize, out: usize): usize {
  const isQuoted = load<u8>(from) == QUOTE;
  const isNegative = !isHex && load<u8>(from + <usize>isQuoted) == MINUS;
  const start = from + <usize>isQuoted + <usize>isNegative;
  let at = isHex ? hex(start) : inline.always(decimal(start));
  if (at == 0 || <u32>decimals > 22) return 0;
  if (isQuoted && load<u8>(at++) != QUOTE) return 0;
  if (hasCells) while (inline.always(kindAt(at)) == BLANK) at++;
  if (inline.always(kindAt(at)) == 0) return 0;
  if (output == FLOATS) {
    const size = inline.always(nearest());
    const value = isNegative ? 0 - size : size;
    store<f64>(out, value);
    return value >= least && value <= most ? at : 0;
  }
  const value = isNegative ? 0 - mantissa : mantissa;
  store<u64>(out, value);
  const fits = isSigned ? mantissa >> 63 == 0 : !isNegative;
  return (output == WORDS || output == LONGS) && decimals == 0 && fits && value - low <= last ? at : 0;
}

/**
 * Reads up to `room` numbers into `out`, and returns where it stopped. `state` holds five i32: the field within the
 * row, whether the row has text, whether it has a draw, and (written only) the lines and the numbers that were read.
 */
export function scan(at: usize, end: usize, out: usize, room: i32, state: usize): usize {
  let field = load<i32>(state);
  let hasText = load<i32>(state, 4);
  let hasDraw = load<i32>(state, 8);
  let lines = 0;
  let count = 0;
  const size: usize = output == WORDS ? 4 : 8;
  while (count < room) {
    const kind = inline.always(kindAt(at));
    if (kind == NEWLINE) {
      const isReturn = load<u8>(at) == 13;
      if ((column >= 0 && hasText && !hasDraw) || (isReturn && at + 1 == end)) break;
      at += isReturn && load<u8>(at + 1) == 10 ? 2 : 1;
      lines++;
      field = hasText = hasDraw = 0;
    } else if (kind == BLANK) at++;
    else if (kind == SEPARATOR) {
      if (hasCells) field++;
      else if (hasText) hasText = 0;
      else break;
      at++;
    } else if (kind != 0 || at == end) break;
    else {
      const isWanted = column < 0 ? field != ignored : field == column;
      const stop = isWanted ? inline.always(number(at, out + size * count)) : passOver(at, end, field);
      if (stop == 0) break;
      at = stop;
      count += <i32>isWanted;
      hasDraw |= <i32>isWanted;
      hasText = 1;
      field += <i32>!hasCells;
    }
  }
  store<i32>(state, field);
  store<i32>(state, hasText, 4);
  store<i32>(state, hasDraw, 8);
  store<i32>(state, lines, 12);
  store<i32>(state, count, 16);
  return at;
}

/** Where a field that is not read ends, if it starts with a letter or a digit and so is no comment or quotation; else 0. */
function passOver(at: usize, end: usize, field: i32): usize {
  const first = <u32>load<u8>(at);
  if ((first - 48 > 9 && (first | 32) - 97 > 25) || (column >= 0 && field >= columns)) return 0;
  const ending = hasCells ? SEPARATOR : BLANK;
  while (at < end && inline.always(kindAt(at)) < ending) at++;
  return at < end ? at : 0;
}
