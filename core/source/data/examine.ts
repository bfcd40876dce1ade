import { InputError } from "../../errors.ts";
import { formatCount } from "../../format.ts";
import type { Accepted } from "../check.ts";
import { allocateDraws } from "../domain.ts";
import { interpret, LONG_SAMPLE, SAMPLE, type Interpretation } from "../infer/interpret.ts";
import { refuseFlags, type SourceOptions } from "../options.ts";
import { acceptedLayout } from "../store.ts";
import { Peekable, type ByteStream } from "./bytes.ts";
import { parseFormat, type RawFormat, type TextName } from "./formats.ts";
import { rawSample } from "./raw.ts";
import { createDecoder, type Format } from "./reader.ts";
import {
  GLANCE,
  hasSeveralNumbers,
  isGzip,
  isText,
  recogniseRaw,
  refuseContainer,
  wideEncoding,
} from "./recognise.ts";
import { MAX_FIELD, Window } from "./window.ts";

/** A text's first numbers must lie within this many bytes. */
export const TEXT_HEAD = 1 << 17;
const MOST_GZIP_LAYERS = 3;

/** What the start of some data shows. */
export interface Examined extends Interpretation {
  format: Format;
  /** The data from its start, out of any gzip or wide encoding. */
  bytes: Peekable;
  /** Whether those are the source's own bytes. */
  isPlain: boolean;
}

export async function examine(source: ByteStream, options: SourceOptions): Promise<Examined> {
  const named = options.input === undefined ? undefined : parseFormat(options.input, "--input");
  let bytes = new Peekable(source);
  const wrappings: string[] = [];
  while (isGzip(await bytes.peek(GLANCE))) {
    if (wrappings.push("gzip") > MOST_GZIP_LAYERS)
      throw new InputError(`it is gzipped more than ${MOST_GZIP_LAYERS} times over`);
    bytes = new Peekable(await (await import("./unwrap.ts")).gunzipped(bytes));
  }
  const glance = await bytes.peek(GLANCE);
  if (typeof named !== "object") refuseContainer(glance);
  const encoding = typeof named === "object" ? undefined : wideEncoding(glance);
  if (encoding) {
    wrappings.push(encoding.slice(0, 6).toUpperCase());
    bytes = new Peekable((await import("./unwrap.ts")).narrowed(bytes, encoding));
  }
  const isRaw = typeof named === "object" || glance.length === 0 || (!named && !encoding && !isText(glance));
  const found = isRaw
    ? await examineRaw(bytes, options, typeof named === "object" ? named : undefined)
    : await examineText(bytes, options, named as TextName | undefined);
  const origin = [found.phrase, ...wrappings.reverse()].filter(Boolean).join(", ");
  return {
    ...found,
    readAs: origin ? `${found.readAs}; read as ${origin}` : found.readAs,
    bytes,
    isPlain: wrappings.length === 0,
  };
}

async function examineRaw(bytes: Peekable, options: SourceOptions, named?: RawFormat) {
  const glance = await bytes.peek(GLANCE);
  if (glance.length > 0) refuseFlags(options, ["column"], "it is raw bytes, not a table");
  const isInsisted = options.bits !== undefined || options.range !== undefined;
  if (
    named &&
    !(isInsisted && named.size === 1) &&
    isText(glance) &&
    hasSeveralNumbers(glance.toString("latin1"))
  ) {
    throw new InputError(`it is text, not the raw numbers that --input ${options.input} says. Leave --input out`);
  }
  const format = named ?? recogniseRaw(glance);
  const { size, float, bigEndian } = format;
  const head = await bytes.peek(Math.max(GLANCE, float ? SAMPLE * size : 0));
  const isSigned = /^\s*-/.test(String(options.range ?? ""));
  const sample = rawSample(head, format, isSigned);
  const longSample = async () => rawSample(await bytes.peek(LONG_SAMPLE * size), format, isSigned);
  const interpretation = await interpret(sample, options, float ? { float, longSample } : { bits: 8 * size });
  const phrase = `raw ${float ? "f" : "u"}${8 * size}${size === 1 ? "" : bigEndian ? ", big-endian" : ", little-endian"}`;
  if (glance.length === 0) interpretation.notes.push("The source is empty.");
  return { ...interpretation, format, phrase };
}

async function examineText(bytes: Peekable, options: SourceOptions, named?: TextName) {
  const head = await bytes.peek(TEXT_HEAD);
  const { ended } = bytes;
  if (!isText(head.subarray(0, GLANCE)))
    throw new InputError(`it is not text${named ? `, as --input ${named} says` : ""}`);
  const { format, phrase, notes, declares, count, ...container } = (await import("../text/sniff.ts")).sniffText(
    head,
    ended,
    options,
    named,
  );
  const readHead = async (accepted: Accepted, count = SAMPLE, length = TEXT_HEAD) => {
    const window = Window.over(await bytes.peek(length), bytes.ended && bytes.peeked.length <= length);
    const block = allocateDraws(acceptedLayout(accepted), count);
    const decoder = await createDecoder({ format, accepted });
    return block.subarray(0, decoder.decode(window, block, 0));
  };
  const sample = (await readHead({ kind: "real" })) as Float64Array;
  const isDeclared =
    options.bits !== undefined || options.range !== undefined || options.distribution !== undefined;
  const longSample = async () => (await readHead({ kind: "real" }, LONG_SAMPLE, MAX_FIELD)) as Float64Array;
  const interpretation = await interpret(sample, isDeclared ? options : { ...options, ...declares }, {
    ...container,
    longSample,
  });
  // A bad value near the start is refused now, even if the tests would stop short of it.
  await readHead(interpretation.accepted);
  if (ended && count !== undefined && sample.length < Math.min(count, SAMPLE)) {
    notes.push(`Its header promises ${formatCount(count)} numbers, but it holds ${formatCount(sample.length)}.`);
  }
  return { ...interpretation, notes: [...interpretation.notes, ...notes], format, phrase };
}
