import { InputError } from "../../errors.ts";
import { showValue } from "../check.ts";
import type { TextName } from "../data/formats.ts";
import type { Container } from "../infer/interpret.ts";
import { refuseFlags, type SourceOptions } from "../options.ts";
import { dialectOf, splitRow, withStrayCommas } from "./dialect.ts";
import type { DigitFormat } from "./digits.ts";
import { COMMENT, decodeText, type FieldFormat } from "./fields.ts";
import { cleanField } from "./number.ts";
import { arrange, noNumbers, type Line } from "./table.ts";

export interface TextLayout extends Container {
  format: FieldFormat | DigitFormat;
  phrase: string;
  notes: string[];
  /** What the text itself declares, where the user has not. */
  declares?: Pick<SourceOptions, "bits" | "range">;
  /** How many numbers its header promises. */
  count?: number;
}

/** A text's layout is read off this many of its first lines, and this much of each. */
const MOST_LINES = 240;
const MOST_CHARACTERS = 16384;

/** The first lines that say something. A line break within quotes does not end one. */
function firstLines(head: Buffer, ended: boolean): Line[] {
  const text = head.toString("latin1");
  const row =
    /(?:(?<![^\r\n,;\t|])"(?:[^"]|""){0,4000}"(?![^\r\n,;\t| ])|[^\r\n]{1,4096}?(?="|[\r\n]|$)|[^\r\n]{1,4096})*/y;
  const lines: Line[] = [];
  let start = text.startsWith("\xef\xbb\xbf") ? 3 : 0;
  for (let line = 1, total = 0; start < text.length && lines.length < MOST_LINES && total < 2 * MOST_CHARACTERS;) {
    row.lastIndex = start;
    const whole = row.exec(text)?.[0] ?? "";
    const stop = start + whole.length;
    const isCut = whole.length > MOST_CHARACTERS || (stop === text.length && !ended);
    const kept = decodeText(head.subarray(start, Math.min(stop, start + MOST_CHARACTERS))).replaceAll("\x1a", "");
    const lastBreak = Math.max(...[..." \t,;"].map((sign) => kept.lastIndexOf(sign)));
    const content = isCut && lastBreak > 0 ? kept.slice(0, lastBreak) : kept;
    const isSaid = content.trim() !== "" && !COMMENT.test(content.trim());
    if (isSaid && !(isCut && lines.length > 8)) lines.push({ text: content, start, line });
    total += isSaid ? content.length : 0;
    line += whole.split(/\r\n?|\n/).length;
    start = stop + (text.startsWith("\r\n", stop) ? 2 : 1);
  }
  return lines;
}

const placeOf = ({ start, line }: Line) => ({ start, line });

function dieharderLayout(lines: Line[]): TextLayout {
  const header = new Map<string, string>();
  let first = 0;
  for (; first < lines.length; first++) {
    const [, key, value] = /^\s*(type|count|numbit):\s*(\S+)\s*$/.exec(lines[first].text) ?? [];
    if (!key) break;
    header.set(key, value);
  }
  const type = header.get("type") ?? "";
  if (!/^[diuxXeEfFgG]$/.test(type)) {
    throw new InputError(
      `a dieharder file starts with "type: d", or u, x or f (got ${showValue(type || lines[0].text)})`,
    );
  }
  if (first === lines.length) throw noNumbers();
  const float = /[efg]/i.test(type);
  const bits = Number(header.get("numbit") ?? 32);
  if (!(bits >= 1 && bits <= 64 && bits % 1 === 0))
    throw new InputError(`its numbit must be from 1 to 64 (got ${showValue(header.get("numbit"))})`);
  return {
    format: { kind: "fields", radix: /x/i.test(type) ? 16 : 10, mark: ".", ...placeOf(lines[first]) },
    phrase: "dieharder's format",
    notes: [],
    count: Number(header.get("count")),
    // dieharder writes "numbit: 32" for its 31-bit generators too, so that is no declaration.
    ...(float ? { float } : bits === 32 ? { bits } : { declares: { bits } }),
  };
}

function digitLayout(first: Line, radix: DigitFormat["radix"]): TextLayout {
  return {
    format: { kind: "digits", radix, length: radix === 16 ? 8 : 1, ...placeOf(first) },
    phrase: { 2: "ASCII bits", 10: "a run of digits", 16: "a run of hex digits" }[radix],
    notes: [],
    ...(radix === 16 ? { bits: 32 } : { declares: { range: [0, radix - 1] } }),
  };
}

/** The radix of a text that is one long run of digits, not a list of numbers. */
function runRadix(words: string[], named?: TextName): DigitFormat["radix"] | undefined {
  const joined = words.join("");
  const longest = Math.max(...words.map((word) => word.length));
  if (named === "hex") return longest > 16 && /^[\da-f]+$/i.test(joined) ? 16 : undefined;
  if (named) return named === "bits" ? 2 : named === "digits" ? 10 : undefined;
  const isPadded = words.some((word) => /^0\d{3}/.test(word));
  if (/^[01]+$/.test(joined) && (longest > 20 || (isPadded && joined.length >= 30))) return 2;
  if (/^\d+$/.test(joined)) return longest > 39 ? 10 : undefined;
  return longest > 16 && /^[\da-f]+$/i.test(joined) ? 16 : undefined;
}

function arrayLayout(lines: Line[]): TextLayout {
  if (/^\s*(\{|\[\s*\{)/.test(lines[0].text + (lines[1]?.text ?? ""))) {
    throw new InputError(
      "JSON must be an array of numbers, not objects. Pick the array out first, as with jq '.values'",
    );
  }
  const format = {
    kind: "fields",
    radix: 10,
    mark: ".",
    blanks: ",",
    bracketed: true,
    ...placeOf(lines[0]),
  } as const;
  return { format, phrase: "a JSON array", notes: [] };
}

/** Spreadsheets and awk shorten large integers to six digits, which would then be failed for the missing ones. */
function refuseShortened(lines: Line[], cells: string[]): void {
  const shortened = cells.filter((cell) => {
    const [, fraction, exponent] = /^-?\d[.,](\d+)e\+?(\d+)$/i.exec(cell) ?? [];
    return Number(exponent) > fraction?.length;
  });
  if (shortened.length <= cells.length / 10) return;
  const line = lines.find(({ text }) => text.includes(shortened[0]))?.line;
  throw new InputError(
    `line ${line}: ${showValue(shortened[0])} has lost its last digits. Save the numbers in full`,
  );
}

/** Whether integers beyond 2^53 are all written as JavaScript writes a double: 17 digits at most, then zeros. */
function areDoubles(cells: string[]): boolean {
  const long = cells.filter((cell) => /^-?\d{19,20}$/.test(cell));
  return long.length >= 8 && long.every((cell) => String(Number(cell)) === cell);
}

/** Numbers written without their leading zeros all start with another digit, which joining them would count as a bias. */
function refuseUnpadded(words: string[]): void {
  const whole = words.slice(0, -1);
  const isBinary = whole.every((word) => /^(0b)?[01]+$/.test(word)) && whole.some((word) => word.length > 4);
  const isLong =
    whole.every((word) => /^[\da-f]+$/i.test(word)) &&
    whole.some((word) => word.length > (/[a-f]/i.test(word) ? 16 : 39));
  if (whole.length < 12 || !(isBinary || isLong)) return;
  const isRagged = new Set(whole.map((word) => word.length)).size > 1 && !whole.some((word) => /^0./.test(word));
  if (!isRagged && !(isBinary && whole[0].startsWith("0b"))) return;
  throw new InputError(
    `its numbers, such as ${showValue(whole[0])}, cannot be joined into one run of digits. ` +
      "Write each with the same number of digits, leading zeros included, and no prefix",
  );
}

/** Finds how a text holds its numbers. `named` is what --input says. */
export function sniffText(head: Buffer, ended: boolean, options: SourceOptions, named?: TextName): TextLayout {
  const lines = firstLines(head, ended);
  if (lines.length === 0) throw noNumbers();
  // Titles and headers lie in the first half.
  const late = lines.slice(lines.length >> 1).map(({ text }) => text);
  const words = late.flatMap((text) => text.split(/[\s,]+/)).filter(Boolean);
  if (!named && options.range === undefined) refuseUnpadded(words);
  const radix = runRadix(words, named);
  const isDieharder = named === "dieharder" || /^\s*type:\s*\w\s*$/.test(lines[0].text);
  // R prints a vector as "[1] 0.27 0.37", and a log may start "[info] …".
  const isArray = named === "json" || /^\s*(\{|\[(?![\w,: -]*\]\s+[^\s[\]]|,\d+\]))/.test(lines[0].text);
  if (isDieharder || isArray || radix) refuseFlags(options, ["column"], "it is not a table");
  if (isDieharder) return dieharderLayout(lines);
  if (isArray) return { ...arrayLayout(lines), doubles: areDoubles(words) };
  if (radix) {
    const isRun = radix === 16 ? /^\s*[\da-f]{8}/i : /^\s*\d[\d\s,]*$|^\s*\d{8}/;
    return digitLayout(lines.find(({ text }) => isRun.test(text)) ?? lines[0], radix);
  }
  const isSample = options.distribution !== undefined;
  const usual = withStrayCommas(
    dialectOf(late, isSample),
    lines.map(({ text }) => text),
  );
  const dialect = { ...usual, ...(named === "hex" && ({ radix: 16, mark: "." } as const)) };
  const isCsv = named === "csv" || /\.csv(\.gz)?$/i.test(String(options.source));
  const layout = arrange(lines, dialect, options.column?.toString(), isCsv);
  const column = layout.format.table?.column;
  const cells = late.flatMap((text) =>
    splitRow(text, dialect.separator).filter((_, index) => index === (column ?? index)),
  );
  if (dialect.radix === 10) {
    if (!isSample) refuseShortened(lines, cells.map(cleanField));
    return { ...layout, doubles: areDoubles(cells.map(cleanField)) };
  }
  const lengths = new Set(cells.map((cell) => cleanField(cell).replace(/^0x/i, "").length).filter(Boolean));
  const bits = lengths.size === 1 ? 4 * [...lengths][0] : undefined;
  return { ...layout, phrase: `hex ${layout.phrase}`, bits: bits && bits <= 128 ? bits : undefined };
}
