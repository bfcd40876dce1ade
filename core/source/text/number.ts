/** How a file writes its numbers. */
export interface Notation {
  radix: 10 | 16;
  /** The decimal mark. */
  mark: "." | ",";
  /** What stands between thousands, if that is a sign that could mean something else. */
  grouping?: string;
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
  // A list copied from a book may end in a full stop.
  if (/^0?\.\d+\.$/.test(text)) text = text.slice(0, -1);
  // Fortran writes D for its exponents, and JavaScript and C put a letter after long integers.
  const [, digits, exponent = "0", percent] =
    /^([+-]?(?:\d+\.?\d*|\.\d+))(?:[ed]([+-]?\d{1,4}))?(?:( ?%)|n|u?l{0,2})$/i.exec(text) ?? [];
  if (digits === undefined) return undefined;
  const number = Number(`${digits}e${Number(exponent) - (percent ? 2 : 0)}`) + 0;
  const integer = exponent === "0" && !percent ? /^\+?(-?\d+)\.?0*$/.exec(digits)?.[1] : undefined;
  return integer !== undefined && !Number.isSafeInteger(number) ? BigInt(integer) : number;
}
