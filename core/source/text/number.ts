/** How a file writes its numbers. */
export interface Notation {
  radix: 10 | 16;
  /** The decimal mark. */
  mark: "." | ",";
  /** What stands between thousands, if that is a sign that could mean something else. */
  grouping?: string;
}

/** Where `scanDecimal` and `scanHex` leave the number: the nearest double, and the exact low word of an integer, or −1. */
export const scanned = new Float64Array(2);

const POWERS = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));
const LOW_POWERS = Int32Array.from(POWERS, (power) => power % 2 ** 32);
const [ZERO, MINUS, PLUS, LOWER_E, LOWER_X] = [48, 45, 43, 101, 120];

/** a·b − product exactly, where `product` is their rounded product (Dekker, 1971). */
function productError(a: number, b: number, product: number): number {
  const [bigA, bigB] = [134217729 * a, 134217729 * b];
  const [highA, highB] = [bigA - (bigA - a), bigB - (bigB - b)];
  return highA * highB - product + highA * (b - highB) + (a - highA) * highB + (a - highA) * (b - highB);
}

/** (head·shift + tail) / divisor, worked in twice a double's precision so that it rounds as `Number` does. */
function longQuotient(head: number, shift: number, tail: number, divisor: number): number {
  const high = head * shift;
  const sum = high + tail;
  const rest = productError(head, shift, high) + (high - sum + tail);
  const quotient = sum / divisor;
  const back = quotient * divisor;
  return quotient + (sum - back - productError(quotient, divisor, back) + rest) / divisor;
}

/** Reads a plainly written number at `from`. Returns where it ends, or −1 if it needs `parseField`. */
export function scanDecimal(bytes: Uint8Array, from: number, mark: number): number {
  const isNegative = bytes[from] === MINUS;
  const first = isNegative ? from + 1 : from;
  let at = first;
  let point = -1;
  let head = 0;
  for (; head < 1e8; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) head = (head * 10 + digit) | 0;
    else if (digit + ZERO === mark && point < 0) point = at;
    else break;
  }
  let tail = 0;
  let tailDigits = 0;
  for (; ; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) {
      tail = tail * 10 + digit;
      tailDigits++;
    } else if (digit + ZERO === mark && point < 0) point = at;
    else break;
  }
  if (at - first === (point < 0 ? 0 : 1) || tailDigits > 12) return -1;
  let decimals = point < 0 ? 0 : at - point - 1;
  if ((bytes[at] | 32) === LOWER_E) {
    const sign = bytes[++at];
    if (sign === MINUS || sign === PLUS) at++;
    const start = at;
    let exponent = 0;
    for (; bytes[at] >= ZERO && bytes[at] <= ZERO + 9 && exponent < 1000; at++)
      exponent = exponent * 10 + bytes[at] - ZERO;
    if (at === start) return -1;
    decimals += sign === MINUS ? exponent : -exponent;
  }
  if (decimals < 0 || decimals > 22) return -1;
  const whole = head * POWERS[tailDigits] + tail;
  let value = whole;
  if (whole >= 2 ** 53) value = longQuotient(head, POWERS[tailDigits], tail, POWERS[decimals]);
  else if (decimals > 0) value = whole / POWERS[decimals];
  const low = Math.imul(head, LOW_POWERS[tailDigits]) + (tail | 0);
  scanned[0] = isNegative ? 0 - value : value;
  scanned[1] = decimals > 0 ? -1 : (isNegative ? -low : low) >>> 0;
  return at;
}

export const DIGIT_VALUES = Int8Array.from({ length: 256 }, (_, code) =>
  code < 128 && /[\da-f]/i.test(String.fromCharCode(code)) ? parseInt(String.fromCharCode(code), 16) : -1,
);

/** As `scanDecimal`, for up to 16 hex digits. */
export function scanHex(bytes: Uint8Array, from: number): number {
  const first = bytes[from] === ZERO && (bytes[from + 1] | 32) === LOWER_X ? from + 2 : from;
  let at = first;
  let low = 0;
  let high = 0;
  for (; DIGIT_VALUES[bytes[at]] >= 0; at++) {
    high = (high << 4) | (low >>> 28);
    low = (low << 4) | DIGIT_VALUES[bytes[at]];
  }
  scanned[0] = (high >>> 0) * 2 ** 32 + (low >>> 0);
  scanned[1] = low >>> 0;
  return at === first || at - first > 16 ? -1 : at;
}

/** A field's text, without its quotes, padding and invisible characters. */
export function cleanField(field: string): string {
  const visible = field.replace(/[\u200b-\u200f\u2060\ufeff]/g, "").trim();
  return (/^=?"(.*)"$/s.exec(visible)?.[1].replaceAll('""', '"') ?? visible.replace(/^'(.*?)'?$/s, "$1")).trim();
}

const LONGEST_NUMBER = 1200;

/** A number however it is written; a BigInt for an integer that a double cannot hold; undefined for anything else. */
export function parseField(field: string, { radix, mark, grouping = "" }: Notation): number | bigint | undefined {
  if (field.length > LONGEST_NUMBER) return undefined;
  let text = cleanField(field).normalize("NFKC").replace(/^[−–]/, "-");
  if (radix === 16 || /^0x/i.test(text)) {
    const digits = /^(?:0x)?([\da-f]+)$/i.exec(text)?.[1];
    return digits === undefined ? undefined : BigInt(`0x${digits}`);
  }
  const grouped = /^([+-]?[1-9]\d{0,2}([ '’_,.])\d{3}(?:\2\d{3})*)(?!\d)(.*)$/.exec(text);
  if (grouped && ` '’_${grouping}`.includes(grouped[2])) text = grouped[1].replaceAll(grouped[2], "") + grouped[3];
  // After a lone zero, neither sign can be one of thousands.
  if (mark === "," || /^-?0,/.test(text))
    text = /^-?[1-9].*\./.test(text) ? "" : text.replace(/,$/, "").replace(",", ".");
  // Fortran writes D for its exponents, and JavaScript and C put a letter after long integers.
  const [, digits, exponent = "0", percent] =
    /^([+-]?(?:\d+\.?\d*|\.\d+))(?:[ed]([+-]?\d{1,4}))?(?:( ?%)|n|u?l{0,2})$/i.exec(text) ?? [];
  if (digits === undefined) return undefined;
  const number = Number(`${digits}e${Number(exponent) - (percent ? 2 : 0)}`) + 0;
  const integer = exponent === "0" && !percent ? /^\+?(-?\d+)\.?0*$/.exec(digits)?.[1] : undefined;
  return integer !== undefined && !Number.isSafeInteger(number) ? BigInt(integer) : number;
}
