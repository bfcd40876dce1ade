import { didYouMean, InputError } from "../../errors.ts";
import { showValue } from "../check.ts";
import { splitRow, type Dialect } from "./dialect.ts";
import type { FieldFormat } from "./fields.ts";
import { cleanField, parseField } from "./number.ts";

export interface Line {
  text: string;
  /** Its first byte, and its number from 1. */
  start: number;
  line: number;
}

export interface Arrangement {
  format: FieldFormat;
  /** Where the numbers were found, for the report. */
  phrase: string;
  notes: string[];
}

interface Row extends Line {
  cells: string[];
  /** Each cell's number, if it holds one. */
  numbers: (number | undefined)[];
}

const NUMBERLIKE =
  /^(?!\d{4}-\d\d-\d\d|\d+[/.]\d+[/.]\d{4})([-+−]?\.?\d\S*$|[-+]?(nan|inf(inity)?)$|n\/?a$|null$|none$|undefined$|#)/i;
const filled = (row: Row) => row.cells.filter(Boolean);
const range = (length: number) => Array.from({ length }, (_, index) => index);

/** Whether a row is meant as data, be its values good or bad: a bad first value must not pass for a title. */
function isData(row: Row, numeric: number[], isPure: boolean): boolean {
  const isLike = (index: number) => row.numbers[index] !== undefined || NUMBERLIKE.test(row.cells[index] ?? "");
  const columns = isPure ? range(row.cells.length).filter((index) => row.cells[index]) : numeric;
  return 2 * columns.filter(isLike).length > columns.length;
}

/** pandas heads unnamed columns 0, 1, 2. */
function isNumberedHeader([first, ...rest]: Row[], isCsv: boolean): boolean {
  const names = first.cells[0] === "" ? first.cells.slice(1) : first.cells;
  if (rest.length === 0 || !names.every((name, index) => name === String(index))) return false;
  if (first.cells[0] === "") return rest[0].numbers[0] !== undefined;
  const isLong = rest.filter((row) => /\.\d{9}/.test(row.cells[0])).length > rest.length / 2;
  return isLong && (isCsv || names.length > 1);
}

/** The row above the numbers is one of them, damaged, if it has a number where they have. */
function isDamaged(row: Row, below: Row, numeric: number[], isTable: boolean): boolean {
  const isFraction = (cell = "") => /(^|[^\d.,])0[.,]\d\d+\W*$/.test(cell) && !/[=:(]/.test(cell);
  const isAlike = (column: number) =>
    (isTable && row.numbers[column] !== undefined) ||
    (isFraction(below.cells[column]) && isFraction(row.cells[column]));
  if (below.cells.length === 1) return row.cells.length <= 2 && isFraction(below.text) && isFraction(row.text);
  return row.cells.length === below.cells.length && numeric.some(isAlike);
}

/** A row label as R prints it, "[12]", or as a list numbers its items, "12." or "12)". */
const LABEL = /^\[(\d+),?\]$|^(\d+)[.:)]$/;

function isIndex(rows: Row[], column: number, name: string | undefined): boolean {
  const labelOf = (cell = "") => Number(LABEL.exec(cell)?.slice(1).join("") ?? NaN);
  const values = rows.map((row) => row.numbers[column] ?? labelOf(row.cells[column])).filter(Number.isInteger);
  // A stray row, such as a total, is for the reader to refuse by its line.
  if (values.length < 0.9 * rows.length) return false;
  const steps = values.slice(1).map((value, index) => value - values[index]);
  const counts = steps.filter((step) => step === 1).length >= 0.95 * steps.length;
  if (counts && rows.length >= (name === undefined ? 8 : 2)) return true;
  if (column > 0) return false;
  if (name === "" || name === "Unnamed: 0" || rows[0].cells[0].startsWith("[")) return true;
  const leadsFractions = rows.some((row) => row.numbers.some((x) => x !== undefined && x % 1 !== 0));
  return steps.every((step) => step > 0) && rows.length >= (leadsFractions ? 3 : 15);
}

/** Empty cells are missing numbers, unless tabs only align the rows or a whole column is left empty as a margin. */
function partingOf(rows: Row[], separator?: string): Pick<FieldFormat, "blanks" | "between"> {
  const isMargin = (column: number) => 2 * rows.filter((row) => row.cells[column] === "").length > rows.length;
  const width = rows[rows.length >> 1].cells.findLastIndex(Boolean);
  const isLoose = separator === "\t" || (rows.length > 1 && range(width).some(isMargin));
  return isLoose ? { blanks: separator } : { between: separator };
}

/** A first column that only ever rises, such as the time of each draw. */
function isClock(rows: Row[]): boolean {
  const times = rows.map((row) => row.numbers[0] ?? NaN);
  return rows.length >= 15 && times.slice(1).every((time, index) => time > times[index]);
}

function chosenColumn(given: string, names: string[] | undefined, columns: number): number {
  const same = (name: string) => name.normalize().toLowerCase() === given.normalize().toLowerCase();
  const exact = range(columns).filter((index) => names?.[index] === given);
  const named = exact.length > 0 ? exact : range(columns).filter((index) => same(names?.[index] ?? ""));
  if (named.length > 1)
    throw new InputError(`${named.length} columns are headed "${given}": give --column a number`);
  if (named.length === 1) return named[0];
  if (/^[1-9]\d*$/.test(given) && Number(given) <= columns) return Number(given) - 1;
  const hint = /^\d+$/.test(given) || !names ? "" : didYouMean(given, names.filter(Boolean));
  throw new InputError(
    `there is no column "${given}".${hint} It has ${columns}, counted from 1${names ? "" : ", and no header"}`,
  );
}

/** Finds the numbers among a text's first lines: what is a heading, what an index, and which column to read. */
export function arrange(lines: Line[], dialect: Dialect, given: string | undefined, isCsv: boolean): Arrangement {
  const { separator } = dialect;
  const rowOf = (line: Line): Row => {
    const cells = splitRow(line.text, separator).map(cleanField);
    // A cell of a list may hold several numbers, as in "1 2, 3 4".
    const numberOf = (cell: string) =>
      parseField(cell, dialect) ?? (/^[\d.]+([ \t]+[\d.]+)+$/.test(cell) ? NaN : undefined);
    return { ...line, cells, numbers: cells.map(numberOf).map((x) => (x === undefined ? x : Number(x))) };
  };
  const all = lines.map(rowOf).filter((row) => filled(row).length > 0);
  const late = all.slice(all.length >> 1);
  const mostly = (holds: (row: Row) => boolean) => 2 * late.filter(holds).length > late.length;
  const widest = Math.max(0, ...late.map((row) => row.cells.length));
  const numeric = range(widest).filter((index) => mostly((row) => row.numbers[index] !== undefined));
  const isPure = mostly((row) => row.cells.every((cell, index) => !cell || row.numbers[index] !== undefined));
  let first = all.findIndex((row) => isData(row, numeric, isPure || numeric.length === 0));
  if (first < 0) throw noNumbers(all.at(-1));
  if (isNumberedHeader(all.slice(first), isCsv)) first++;
  else while (first > 0 && isDamaged(all[first - 1], all[first], numeric, separator !== undefined)) first--;
  const rows = all.slice(first);
  const above = all[first - 1]?.cells ?? [];
  const widths = rows.map((row) => row.cells.findLastIndex(Boolean) + 1).sort((a, b) => a - b);
  const usual = widths[widths.length >> 1];
  // R leaves its row names without a heading.
  const isShort = above.length === usual - 1 && usual > 1 && isIndex(rows, 0, undefined);
  const headed = above.findLastIndex(Boolean) + 1;
  const names = isShort ? ["", ...above] : headed === usual || (headed > usual && separator) ? above : undefined;
  const columns = names ? Math.max(headed, usual) : Math.max(...widths);

  const index =
    (names ? columns : usual) > 1
      ? (range(usual).find((column) => isIndex(rows, column, names?.[column])) ??
        (!names && isClock(rows) ? 0 : undefined))
      : undefined;
  const candidates = numeric.filter((column) => column !== index);
  if (candidates.length === 0 && index !== undefined && given === undefined) {
    throw new InputError(
      `its only numbers, in column ${index + 1}, count the rows. Give --column ${index + 1} to test them`,
    );
  }
  const isList =
    given === "all" ||
    (given === undefined && (candidates.length === 0 || (!names && (isPure || index === 0)) || usual === 1));
  const title = (column: number) => (names?.[column] ? showValue(names[column]) : String(column + 1));
  if (!isList && given === undefined && candidates.length > 1) {
    const list = candidates.slice(0, 12).map(title).join(", ");
    throw new InputError(
      `several columns hold numbers (${list}): choose one with --column, or read them row by row with --column all`,
    );
  }
  const place = { kind: "fields", ...dialect, start: rows[0].start, line: rows[0].line } as const;
  const notes =
    index === undefined || (given !== undefined && !isList)
      ? []
      : [`Column ${title(index)} only numbers the rows, and was skipped as an index.`];
  const heading = first > 0 ? ` from line ${rows[0].line}` : "";
  const isColumn = candidates.length === 1 && usual > 1 && (index !== undefined || !isPure);
  if (isList && !isColumn) {
    const words = dialect.grouping === undefined &&
      (dialect.mark === "." || separator !== ",") && { separator: undefined, ...partingOf(rows, separator) };
    return {
      format: { ...place, ...words, ignored: index },
      phrase: `text${heading}${usual > 1 && rows.length > 1 ? ", row by row" : ""}`,
      notes,
    };
  }
  const column = given === undefined || given === "all" ? candidates[0] : chosenColumn(given, names, columns);
  return { format: { ...place, table: { column, columns } }, phrase: `column ${title(column)}${heading}`, notes };
}

export function noNumbers(example?: Line): InputError {
  const shown = example ? ` (line ${example.line} is ${showValue(example.text)})` : "";
  return new InputError(
    `it is text with no numbers in it${shown}. Raw bytes that look like text need --input u8 --bits 8`,
  );
}
