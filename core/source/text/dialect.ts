import { cleanField, type Notation } from "./number.ts";

/** How a text parts its fields and writes its numbers. */
export interface Dialect extends Notation {
  /** Absent where blanks part the fields. */
  separator?: string;
}

const QUOTED = /"(?:[^"]|"")*"/g;
const DECIMAL_COMMA = /^[+-]?\d*,\d+(e[+-]?\d+)?%?$/i;

export function splitRow(row: string, separator?: string): string[] {
  if (separator === undefined) return row.match(/(?:"[^"]*")+[^ \t]*|[^ \t]+/g) ?? [];
  const cell = new RegExp(`(?:^|[${separator}])( *(?:"[^"]*")+[^${separator}]*|[^${separator}]*)`, "g");
  return [...` ${row}`.matchAll(cell)].map((match) => match[1]);
}

/** Whether these are integers with `sign` between their thousands, not small numbers side by side. */
function areGrouped(texts: string[], sign: string): boolean {
  const pattern = new RegExp(`^-?(0|[1-9]\\d{0,2})([${sign}]\\d{3})*$`);
  if (!texts.every((text) => pattern.test(text)) || texts.some((text) => text.startsWith(`0${sign}`)))
    return false;
  const groups = texts.map((text) => text.split(sign));
  const later = groups.flatMap((each) => each.slice(1));
  const isRagged = groups.some((each) => each.length > 1 && each[0].length < 3);
  return later.some((group) => group.startsWith("0")) || (isRagged && later.length >= 20);
}

function separatorOf(rows: string[]): string | undefined {
  const bare = rows.map((row) => row.replace(QUOTED, "q").trim());
  const usual = [";", "\t", "|", ","].find(
    (sign) => 2 * bare.filter((row) => row.includes(sign)).length >= bare.length,
  );
  return usual ?? [";", ","].find((sign) => bare.some((row) => row.includes(sign)));
}

function isHex(cells: string[]): boolean {
  const words = cells.filter((cell) => /^(0x)?[\da-f]+$/i.test(cell));
  const lettered = words.filter((word) => !/^\d+(e\d{1,2})?$/i.test(word) && (/\d/.test(word) || word.length > 3));
  return words.length > 0.9 * cells.length && lettered.length > cells.length / 8;
}

/** A list typed by hand may part some of its rows by commas and the others by blanks. */
export function withStrayCommas(dialect: Dialect, rows: string[]): Dialect {
  const { mark, grouping, separator = "\t" } = dialect;
  const isListed = (row: string) => row.includes(",") && /^\s*(-?\d*\.\d+([,\s]+|$))+$/.test(row);
  return mark === "." && !grouping && separator === "\t" && rows.some(isListed)
    ? { ...dialect, separator: "," }
    : dialect;
}

/** Reads the dialect off rows of data. `anyReal` is for samples of a distribution, which need not start "0,". */
export function dialectOf(rows: string[], anyReal: boolean): Dialect {
  const plain = { radix: 10, mark: "." } as const;
  const trimmed = rows.map((row) => row.trim());
  let separator = separatorOf(rows);
  if (separator === ",") {
    // A list of fractions with decimal commas looks like a table whose every other column is 0.
    const words = trimmed.flatMap((row) => row.split(/,?\s+/)).map((word) => word.replace(/,$/, ""));
    const fraction = anyReal ? DECIMAL_COMMA : /^(0,\d+|1,0+|\d,\d+e-\d+)$/i;
    const others = words.filter((word) => !fraction.test(word));
    const isFew = (odd: string[]) => odd.length <= words.length / 10;
    if (others.length < words.length && isFew(others.filter((word) => !/^-?\d+$/.test(word)))) {
      if (isFew(others) || words.length > rows.length) return { radix: 10, mark: "," };
    }
  }
  if ((separator ?? ",") === "," && areGrouped(trimmed, separator ?? " ")) {
    return { ...plain, separator: ";", grouping: separator ?? " " };
  }
  const cells = rows.flatMap((row) => splitRow(row, separator).map(cleanField)).filter(Boolean);
  if (separator === "\t" && cells.some((cell) => /^[\d.]+ +[\d.]+$/.test(cell)) && !areGrouped(cells, " "))
    separator = undefined;
  if (isHex(cells)) return { radix: 16, mark: ".", separator };
  const marked = (sign: string) =>
    cells.filter((cell) => /^[-\d.,]+(e[-+]?\d+)?%?$/i.test(cell) && cell.includes(sign));
  const grouping = [",", "."].find((sign) => {
    const texts = marked(sign);
    return texts.some((text) => text.split(sign).length > 2) && areGrouped(texts, sign);
  });
  if (grouping) return { radix: 10, mark: grouping === "," ? "." : ",", separator, grouping };
  const commas = marked(",").filter((cell) => DECIMAL_COMMA.test(cell));
  if (commas.length <= marked(".").length) return { ...plain, separator };
  return !anyReal && areGrouped(commas, ",")
    ? { ...plain, separator, grouping: "," }
    : { radix: 10, mark: ",", separator };
}
