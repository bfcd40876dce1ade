import { InputError } from "../../errors.ts";
import { formatBytes, formatCount } from "../../format.ts";
import type { Draws } from "../../plugin/generator.ts";
import { describeAccepted, floatBounds, showValue, type Accepted } from "../check.ts";
import { MAX_FIELD, type Decoder, type Window } from "../data/window.ts";
import { acceptedLayout, storeOf, type Store } from "../store.ts";
import { cleanField, parseField, scanDecimal, scanHex, scanned, type Notation } from "./number.ts";

/** Where the numbers are in a text. */
export interface FieldFormat extends Notation {
  kind: "fields";
  /** The byte and the line at which the first row of numbers starts. */
  start: number;
  line: number;
  /** What ends a cell. If absent, fields are words, between blanks and any of `blanks`. */
  separator?: string;
  blanks?: string;
  /** The one field of each row that is read, from 0, and how many a row may have. All are read if absent. */
  table?: { column: number; columns: number };
  /** A field of each row that is not read. */
  ignored?: number;
  /** Whether the numbers are within square brackets, which must all close. */
  bracketed?: boolean;
}

const [OTHER, BLANK, SEPARATOR, NEWLINE, BRACKET] = [0, 1, 2, 3, 4];
const [LF, CR, QUOTE, HASH, SLASH, OPEN, BACKTICK] = [10, 13, 34, 35, 47, 91, 96];
/** The window ends inside a field. */
const CUT = -1;

/** What starts a comment, or fences pasted text. A spreadsheet's #N/A or #DIV/0! is a bad value. */
export const COMMENT = /^(#(?!N\/A|[A-Z/0]{3,5}[!?])|\/\/|```)/;
const COMMENT_START = 7;

function kindsOf({ separator = "", blanks = "", bracketed }: FieldFormat): Uint8Array {
  const kinds = new Uint8Array(256);
  const groups = ["", ` \t\v\f\x1a${blanks}`, separator, "\r\n", bracketed ? "[]" : ""];
  groups.forEach((group, kind) => [...group].forEach((each) => (kinds[each.charCodeAt(0)] = kind)));
  return kinds;
}

/** Reads lists and tables of numbers field by field, so that a line may have any length. */
export class FieldDecoder implements Decoder {
  private readonly format: FieldFormat;
  private readonly accepted: Accepted;
  private readonly kinds: Uint8Array;
  private readonly store: Store;
  private readonly width: number;
  /** Numbers within these bounds need no closer look. */
  private readonly bounds: Float64Array;
  private preamble: number;
  private line: number;
  private drawn = 0;
  private field = 0;
  private rowHasText = false;
  private rowHasDraw = false;
  private depth = 0;

  constructor(format: FieldFormat, accepted: Accepted) {
    this.format = format;
    this.accepted = accepted;
    this.kinds = kindsOf(format);
    this.store = storeOf(accepted);
    this.width = acceptedLayout(accepted).width;
    this.preamble = format.start;
    this.line = format.line;
    if (accepted.kind !== "integer") this.bounds = Float64Array.from(floatBounds(accepted));
    else {
      const [low, high] = [Number(accepted.low), Number(accepted.low + accepted.size - 1n)];
      const margin = (end: number) => (Math.abs(end) < 2 ** 53 ? 0 : Math.abs(end) * 2 ** -50);
      this.bounds =
        this.width > 2 ? Float64Array.of(1, 0) : Float64Array.of(low + margin(low), high - margin(high));
    }
  }

  decode(window: Window, block: Draws, from: number): number {
    const skipped = Math.min(this.preamble, window.end - window.start);
    this.preamble -= skipped;
    const { bytes, end, ended } = window;
    const { kinds, width, format } = this;
    const [column, ignored] = [format.table?.column ?? -1, format.ignored ?? -1];
    const hasCells = format.separator !== undefined;
    let p = window.start + skipped;
    let at = from;
    while (p < end && at < block.length) {
      const kind = kinds[bytes[p]];
      if (kind === OTHER) {
        const isWanted = column < 0 ? this.field !== ignored : this.field === column;
        let stop = isWanted ? this.readPlain(window, p, block, at) : CUT;
        if (stop !== CUT) at += width;
        else {
          stop = p + COMMENT_START > end && !ended ? CUT : this.fieldEnd(window, p);
          if (stop === CUT) break;
          if (this.isComment(bytes, p) || !this.readOdd(bytes, p, stop, isWanted ? block : undefined, at)) {
            p = stop;
            continue;
          }
          if (isWanted) at += width;
        }
        if (isWanted) {
          this.rowHasDraw = true;
          this.drawn++;
        }
        if (!hasCells) this.field++;
        p = stop;
        continue;
      }
      if (kind === NEWLINE) {
        if (bytes[p] === CR && p + 1 === end && !ended) break;
        if (bytes[p] === CR && bytes[p + 1] === LF) p++;
        this.endRow();
      } else if (kind === SEPARATOR) this.field++;
      else if (kind === BRACKET && (this.depth += bytes[p] === OPEN ? 1 : -1) < 0)
        throw this.fault('a "]" closes nothing');
      p++;
    }
    window.start = p;
    if (p === end && ended) this.endText();
    return at;
  }

  /** The quick way, for a plain number that is plainly acceptable. Returns where it ends. */
  private readPlain({ bytes, end }: Window, from: number, block: Draws, at: number): number {
    const { kinds, bounds, format } = this;
    let stop = format.radix === 16 ? scanHex(bytes, from) : scanDecimal(bytes, from, format.mark.charCodeAt(0));
    if (stop < 0 || format.grouping !== undefined) return CUT;
    if (format.separator !== undefined) while (kinds[bytes[stop]] === BLANK) stop++;
    const value = scanned[0];
    if (stop >= end || kinds[bytes[stop]] === OTHER || !(value >= bounds[0] && value <= bounds[1])) return CUT;
    if (block instanceof Float64Array) block[at] = value;
    else if (this.width === 1 && Math.floor(value) === value && value < 2 ** 53) block[at] = value;
    else if (this.width === 2 && scanned[1] >= 0) {
      block[at] = scanned[1];
      block[at + 1] = Math.round((value - scanned[1]) / 2 ** 32);
    } else return CUT;
    return stop;
  }

  private isComment(bytes: Buffer, at: number): boolean {
    const mayBe = bytes[at] === HASH || bytes[at] === SLASH || bytes[at] === BACKTICK;
    const isPlaced = this.field === 0 || this.format.separator === undefined;
    return mayBe && isPlaced && COMMENT.test(bytes.toString("latin1", at, at + COMMENT_START));
  }

  private fieldEnd({ bytes, end, ended }: Window, from: number): number {
    const { kinds } = this;
    const isComment = this.isComment(bytes, from);
    const ending = isComment ? NEWLINE : this.format.separator === undefined ? BLANK : SEPARATOR;
    const mayQuote = bytes[from] === QUOTE;
    let isQuoted = false;
    let at = from;
    for (; at < end; at++) {
      const kind = kinds[bytes[at]];
      if (mayQuote && bytes[at] === QUOTE) isQuoted = !isQuoted;
      else if (!isQuoted && (isComment ? kind === NEWLINE : kind >= ending)) break;
    }
    if (at - from > MAX_FIELD) {
      const what = isQuoted ? "a quote stays open" : "a field goes on";
      throw this.fault(`${what} beyond the limit of ${formatBytes(MAX_FIELD)}`);
    }
    if (at === end && ended && isQuoted) throw this.fault("a quote is never closed");
    return at === end && !ended ? CUT : at;
  }

  /** Any other field. It is stored if there is a block for it. Returns false for one that is empty after all. */
  private readOdd(bytes: Buffer, from: number, stop: number, block: Draws | undefined, at: number): boolean {
    const { table } = this.format;
    const isBeyond = table !== undefined && this.field >= table.columns;
    if (block || isBeyond || bytes[from] === QUOTE) {
      const text = decodeText(bytes.subarray(from, stop));
      const clean = cleanField(text);
      if (clean === "") return table !== undefined && !block && text.includes('"');
      if (isBeyond) throw this.fault(`the row has more than the ${table.columns} columns of those above it`);
      if (block) this.storeText(text, block, at);
      if (bytes[from] === QUOTE) this.line += text.split(/\r\n?|\n/).length - 1;
    }
    return (this.rowHasText = true);
  }

  private storeText(text: string, block: Draws, at: number): void {
    const value = parseField(text, this.format);
    // Beyond 2^53, a number with a point or an exponent has lost its last digits.
    const isRounded = this.accepted.kind === "integer" && typeof value === "number" && Math.abs(value) > 2 ** 53;
    if (!isRounded && this.store(value, block, at)) return;
    const wanted =
      value === undefined ? "a number" : isRounded ? "written in full" : describeAccepted(this.accepted);
    throw this.fault(`draw ${formatCount(this.drawn + 1)} is ${showValue(cleanField(text))}, not ${wanted}`);
  }

  private endRow(): void {
    const { table } = this.format;
    if (table && this.rowHasText && !this.rowHasDraw) throw this.fault(`column ${table.column + 1} is empty`);
    this.line++;
    this.field = 0;
    this.rowHasText = this.rowHasDraw = false;
  }

  private endText(): void {
    if (this.depth > 0) throw this.fault('the text ends before the "]" that closes its array');
    this.endRow();
  }

  private fault(problem: string): InputError {
    return new InputError(`line ${this.line}: ${problem}`);
  }
}

/** UTF-8, or failing that a legacy code page's text as Latin-1. */
export function decodeText(bytes: Buffer): string {
  const text = bytes.toString("utf8");
  return text.includes("\ufffd") ? bytes.toString("latin1") : text;
}
