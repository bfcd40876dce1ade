import { InputError } from "../../errors.ts";
import { formatBytes, formatCount } from "../../format.ts";
import type { Draws } from "../../plugin/generator.ts";
import { describeAccepted, showValue, type Accepted } from "../check.ts";
import { MAX_FIELD, type Decoder, type Window } from "../data/window.ts";
import { acceptedLayout, storeOf, type Store } from "../store.ts";
import { cleanField, parseField, type Notation } from "./number.ts";
import { createScanner, type Place, type Scanner } from "./scan.ts";

/** Where the numbers are in a text. */
export interface FieldFormat extends Notation {
  kind: "fields";
  /** The byte and the line at which the first row of numbers starts. */
  start: number;
  line: number;
  /** What ends a cell. If absent, fields are words, between blanks and any of `blanks`. */
  separator?: string;
  blanks?: string;
  /** Parts words as a blank does, but must follow one: an empty cell before a number is a missing number. */
  between?: string;
  /** The one field of each row that is read, from 0, and how many a row may have. All are read if absent. */
  table?: { column: number; columns: number };
  /** A field of each row that is not read. */
  ignored?: number;
  /** Whether the numbers are within square brackets, which must all close. */
  bracketed?: boolean;
}

/** Kinds of byte. The scanner's kernel knows them by the same numbers. */
const [OTHER, BLANK, SEPARATOR, NEWLINE] = [0, 1, 2, 3];
const [LF, CR, QUOTE, OPEN] = [10, 13, 34, 91];
/** The window ends before it shows where a field or a line does. */
const CUT = -1;

/** What starts a comment, or fences pasted text. A spreadsheet's #N/A or #DIV/0! is a bad value. */
export const COMMENT = /^(#(?!N\/A|[A-Z/0]{3,5}[!?])|\/\/|```)/;
const COMMENT_START = 7;

function kindsOf({ separator = "", blanks = "", between = "", bracketed }: FieldFormat): Uint8Array {
  const kinds = new Uint8Array(256);
  const groups = ["", ` \t\v\f\x1a${blanks}`, separator + between, "\r\n", bracketed ? "[]" : ""];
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
  private readonly scanner?: Scanner;
  private readonly place: Place;
  private preamble: number;
  private drawn = 0;
  private depth = 0;
  /** The row's first empty cell, counted from 1, in a list whose cells must all be filled. */
  private hole?: number;

  /** It reads the same without its `quick` scanner, which only takes the plain fields off its hands. */
  constructor(format: FieldFormat, accepted: Accepted, quick = format.grouping === undefined) {
    this.format = format;
    this.accepted = accepted;
    this.kinds = kindsOf(format);
    this.store = storeOf(accepted);
    this.width = acceptedLayout(accepted).width;
    this.scanner = quick ? createScanner(format, accepted, this.kinds) : undefined;
    this.place = { line: format.line, field: 0, rowHasText: false, rowHasDraw: false };
    this.preamble = format.start;
  }

  decode(window: Window, block: Draws, from: number): number {
    const skipped = Math.min(this.preamble, window.end - window.start);
    this.preamble -= skipped;
    window.start += skipped;
    this.scanner?.load(window.bytes, window.start, window.end);
    const before = this.drawn;
    const at = () => from + (this.drawn - before) * this.width;
    while (window.start < window.end && at() < block.length) {
      const quick = this.hole ? undefined : this.scanner?.read(window.start, block, at(), this.place);
      this.drawn += quick?.count ?? 0;
      const stop = quick && quick.stop > window.start ? quick.stop : this.step(window, block, at());
      if (stop === CUT) break;
      window.start = stop;
    }
    if (window.start === window.end && window.ended) this.endText();
    return at();
  }

  /** Reads one field or one byte between fields, and returns where that ends. */
  private step(window: Window, block: Draws, at: number): number {
    const { bytes, start, end, ended } = window;
    const kind = this.kinds[bytes[start]];
    if (kind === OTHER) return start + COMMENT_START > end && !ended ? CUT : this.readField(window, block, at);
    if (kind === NEWLINE) {
      if (bytes[start] === CR && start + 1 === end && !ended) return CUT;
      this.endRow();
      return start + (bytes[start] === CR && bytes[start + 1] === LF ? 2 : 1);
    }
    if (kind === SEPARATOR && this.format.between) {
      if (!this.place.rowHasText) this.hole ??= this.place.field + 1;
      this.place.rowHasText = false;
    } else if (kind === SEPARATOR) this.place.field++;
    else if (kind !== BLANK) this.depth += bytes[start] === OPEN ? 1 : -1;
    if (this.depth < 0) throw this.fault('a "]" closes nothing');
    return start + 1;
  }

  private readField(window: Window, block: Draws, at: number): number {
    const { bytes, start } = window;
    const { place } = this;
    const { table, ignored, separator, between } = this.format;
    const opening = bytes.toString("latin1", start, Math.min(window.end, start + COMMENT_START));
    const isComment = (place.field === 0 || separator === undefined) && COMMENT.test(opening);
    const stop = this.fieldEnd(window, start, isComment);
    if (stop === CUT || isComment) return stop;
    const text = decodeText(bytes.subarray(start, stop));
    if (cleanField(text) !== "") {
      if (this.hole) throw this.fault(`column ${this.hole} is empty`);
      if (table && place.field >= table.columns) {
        throw this.fault(`the row has more than the ${table.columns} columns of those above it`);
      }
      if (table ? place.field === table.column : place.field !== ignored) this.storeText(text, block, at);
      place.rowHasText = true;
    }
    if (bytes[start] === QUOTE) place.line += text.split(/\r\n?|\n/).length - 1;
    const isField = between ? cleanField(text) !== "" : text.trim() !== "" || bytes[start] === QUOTE;
    if (separator === undefined && isField) place.field++;
    return stop;
  }

  private fieldEnd({ bytes, end, ended }: Window, from: number, isComment: boolean): number {
    const { kinds } = this;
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

  private storeText(text: string, block: Draws, at: number): void {
    const value = parseField(text, this.format);
    // Beyond 2^53, a number with a point or an exponent has lost its last digits.
    const isRounded = this.accepted.kind === "integer" && typeof value === "number" && Math.abs(value) > 2 ** 53;
    if (!isRounded && this.store(value, block, at)) {
      this.drawn++;
      this.place.rowHasDraw = true;
      return;
    }
    const wanted =
      value === undefined ? "a number" : isRounded ? "written in full" : describeAccepted(this.accepted);
    throw this.fault(`draw ${formatCount(this.drawn + 1)} is ${showValue(cleanField(text))}, not ${wanted}`);
  }

  private endRow(): void {
    const { table } = this.format;
    const { place } = this;
    if (table && place.rowHasText && !place.rowHasDraw) throw this.fault(`column ${table.column + 1} is empty`);
    this.hole = undefined;
    Object.assign(place, { line: place.line + 1, field: 0, rowHasText: false, rowHasDraw: false });
  }

  private endText(): void {
    if (this.depth > 0) throw this.fault('the text ends before the "]" that closes its array');
    this.endRow();
  }

  private fault(problem: string): InputError {
    return new InputError(`line ${this.place.line}: ${problem}`);
  }
}

/** UTF-8, or failing that a legacy code page's text as Latin-1. */
export function decodeText(bytes: Buffer): string {
  const text = bytes.toString("utf8");
  return text.includes("\ufffd") ? bytes.toString("latin1") : text;
}
