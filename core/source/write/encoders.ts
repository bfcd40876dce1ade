import { InputError } from "../../errors.ts";
import type { Draws } from "../../plugin/generator.ts";
import { createConverter, traitsOf, type Conversion } from "../convert.ts";
import type { RawFormat, TextName } from "../data/formats.ts";
import { bytesOf, swapBytes } from "../data/raw.ts";
import { layoutOf, scratch } from "../domain.ts";
import { nativeNumbers, wordLines } from "./decimal.ts";

export type Chunk = Uint8Array | string;

/** Writes one format. */
export interface Encoder {
  /** Numbers written for each draw, on average. */
  perDraw: number;
  /** Whether it writes the words that tests read, not the draws themselves. */
  writesWords?: boolean;
  opening?: string;
  /** The draws' numbers, but no more than `most`. It may change the draws. */
  encode(draws: Draws, most: number): { chunk: Chunk; count: number };
  closing?(): string;
}

export interface Job {
  conversion: Conversion;
  /** Whether the user asked for a view, so that the native outputs are not what is wanted. */
  isViewed: boolean;
  /** Whether floats are in [0, 1), not variates. */
  isUniform: boolean;
  count: number;
  title: string;
}

export function createEncoder(format: RawFormat | TextName, job: Job): Encoder {
  const { conversion } = job;
  if (typeof format === "object") return format.float ? rawFloats(format, job) : rawWords(format, conversion);
  if (format === "hex") return hexWords(conversion);
  if (format === "bits") return asciiBits(conversion);
  if (format === "digits")
    throw new InputError("--format digits can only be read: write digits with --format int");
  if (format === "dieharder") return dieharder(job);
  if (format === "float") return fromValues(conversion, (values) => `${values.join("\n")}\n`);
  const lines = job.isViewed ? fromWords(conversion, 1, wordLines()) : nativeLines(conversion);
  return format === "json" ? asJson(lines) : format === "csv" ? { ...lines, opening: "value\n" } : lines;
}

function fromValues(conversion: Conversion, write: (values: Float64Array) => Chunk): Encoder {
  const converter = createConverter(conversion);
  return {
    perDraw: 1,
    encode(draws, most) {
      const values = converter.values(draws).subarray(0, most);
      return { chunk: write(values), count: values.length };
    },
  };
}

/** `perWord` numbers come of each word. `write` gets whole numbers' words, and may have to leave out the last few. */
function fromWords(
  conversion: Conversion,
  perWord: number,
  write: (words: Uint32Array, count: number) => Chunk,
): Encoder {
  const converter = createConverter(conversion);
  const joined = scratch(Uint32Array);
  let odd: number | undefined;
  return {
    perDraw: traitsOf(conversion).wordsPerDraw * perWord,
    writesWords: true,
    encode(draws, most) {
      let words = converter.words(draws);
      if (odd !== undefined) {
        const longer = joined(words.length + 1);
        longer.set(words, 1);
        longer[0] = odd;
        words = longer;
      }
      odd = perWord < 1 && words.length % 2 ? words.at(-1) : undefined;
      const count = Math.min(most, Math.floor(words.length * perWord));
      return { chunk: write(words.subarray(0, Math.ceil(count / perWord)), count), count };
    },
  };
}

function nativeLines({ domain }: Conversion): Encoder {
  const { width } = layoutOf(domain);
  const quick = domain.kind === "integer" && domain.low >= 0n && width === 1 ? wordLines() : undefined;
  return {
    perDraw: 1,
    encode(draws, most) {
      const kept = draws.subarray(0, most * width);
      return { chunk: quick?.(kept) ?? `${nativeNumbers(kept, domain).join("\n")}\n`, count: kept.length / width };
    },
  };
}

function asJson(lines: Encoder): Encoder {
  let separator = "\n";
  return {
    ...lines,
    opening: "[",
    encode(draws, most) {
      const { chunk, count } = lines.encode(draws, most);
      const text =
        separator +
        (typeof chunk === "string" ? chunk : bytesOf(chunk).toString("latin1")).trimEnd().replaceAll("\n", ",\n");
      if (count > 0) separator = ",\n";
      return { chunk: text, count };
    },
    closing: () => "\n]\n",
  };
}

function rawFloats({ size, bigEndian }: RawFormat, { conversion, isUniform }: Job): Encoder {
  return fromValues(conversion, (values) => {
    // Rounding to nearest could make a 1.
    const floats =
      size === 8
        ? values
        : new Float32Array(isUniform ? values.map((u) => Math.floor(u * 2 ** 24) / 2 ** 24) : values);
    return bigEndian ? swapBytes(bytesOf(floats), size) : bytesOf(floats);
  });
}

/** Pieces of a word go highest first and a pair of words lowest first, as they are read. */
function rawWords({ size, bigEndian }: RawFormat, conversion: Conversion): Encoder {
  return fromWords(conversion, 4 / size, (words, count) => {
    const bytes = bytesOf(words);
    if (size < 4) bytes.swap32();
    if (bigEndian !== size < 4) swapBytes(bytes, size);
    return bytes.subarray(0, count * size);
  });
}

const HEX = Buffer.from("0123456789abcdef");

/** Each number's digits, highest first, on a line of their own. A number is `width` words. */
function digitLines(width: number, digitBits: number): (words: Uint32Array) => Uint8Array {
  let bytes = new Uint8Array(0);
  return (words) => {
    const length = (words.length * 32) / digitBits + words.length / width;
    if (bytes.length < length) bytes = new Uint8Array(length);
    const [out, mask] = [bytes, (1 << digitBits) - 1];
    for (let i = 0, at = 0; i < words.length; i += width) {
      for (let word = i + width - 1; word >= i; word--) {
        const value = words[word];
        for (let shift = 32 - digitBits; shift >= 0; shift -= digitBits) out[at++] = HEX[(value >>> shift) & mask];
      }
      out[at++] = 10;
    }
    return out.subarray(0, length);
  };
}

function hexWords(conversion: Conversion): Encoder {
  const width = conversion.half === "both" ? 2 : 1;
  return fromWords(conversion, 1 / width, digitLines(width, 4));
}

function asciiBits(conversion: Conversion): Encoder {
  const lines = digitLines(1, 1);
  return fromWords(conversion, 32, (words, count) => {
    const text = lines(words).subarray(0, count + words.length);
    return text.fill(10, -1);
  });
}

function dieharder({ conversion, count, title }: Job): Encoder {
  if (count === Infinity) throw new InputError("--format dieharder needs --count, which its header states");
  const rule = `#${"=".repeat(66)}\n`;
  const opening = `${rule}# generator ${title}\n${rule}type: d\ncount: ${count}\nnumbit: 32\n`;
  return { ...fromWords(conversion, 1, wordLines(10)), opening };
}
