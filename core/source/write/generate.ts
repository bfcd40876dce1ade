import { InputError } from "../../errors.ts";
import { formatCount } from "../../format.ts";
import type { Draws } from "../../plugin/generator.ts";
import { MAX_BLOCK } from "../../plugin/test.ts";
import { offsetOf, parseCount, refuseLongWalk, type Position } from "../../streams/position.ts";
import type { Conversion } from "../convert.ts";
import { parseFormat, type RawFormat, type TextName } from "../data/formats.ts";
import { allocateDraws, FINEST, layoutOf, wholeBits } from "../domain.ts";
import { openSource } from "../open.ts";
import type { SourceOptions } from "../options.ts";
import type { Source } from "../plan.ts";
import { openReader } from "../reader.ts";
import type { AsyncDrawReader, DrawReader } from "../types.ts";
import { createEncoder, type Chunk } from "./encoders.ts";

export interface GenerateOptions extends SourceOptions, Position {
  count?: string;
  format?: string;
  state?: string;
  saveState?: string;
}

export interface Output {
  /** Resolves to false once nobody reads any more. The chunk is reused afterwards. */
  write(chunk: Chunk): Promise<boolean>;
  warn(sentence: string): void;
  isTerminal?: boolean;
}

type AnyReader = DrawReader | AsyncDrawReader;

/** Variates are written as they are, like floats of full precision. */
const VARIATES: Conversion = { domain: { kind: "float", levels: FINEST } };

/** Writes a source's numbers. */
export async function generate(options: GenerateOptions, output: Output): Promise<void> {
  const format = parseFormat(options.format ?? "text", "--format");
  const count = options.count === undefined ? Infinity : Number(parseCount(options.count, "--count"));
  refuseConflicts(options, format, output);
  const source = await openSource({ ...options, distribution: undefined });
  try {
    await write(source, format, count, options, output);
  } finally {
    await source.close();
  }
}

function refuseConflicts(options: GenerateOptions, format: RawFormat | TextName, output: Output): void {
  const isText = ["text", "float", "csv", "json"].includes(format as string);
  const conflicts: [unknown, string][] = [
    [
      typeof format === "object" && output.isTerminal,
      "raw bytes would garble the terminal: redirect or pipe the output",
    ],
    [options.state && options.seed, "give --seed or --state, not both"],
    [options.saveState && options.count === undefined, "--save-state needs --count"],
    [options.streamLength && options.stream === undefined, "--stream-length needs --stream"],
    [
      options.distribution && !(typeof format === "object" ? format.float : isText),
      "variates are written as float, csv, json, f32 or f64",
    ],
  ];
  const problem = conflicts.find(([holds]) => holds)?.[1];
  if (problem) throw new InputError(problem);
}

async function write(
  source: Source,
  format: RawFormat | TextName,
  count: number,
  options: GenerateOptions,
  output: Output,
) {
  const { plan } = source;
  const { name, seed, notes } = source.record();
  const { distribution, view } = options;
  const wantsBoth =
    typeof format === "object" && format.size === 8 && !view && wholeBits(plan.conversion.domain) === 64;
  const native: Conversion = wantsBoth ? { ...plan.conversion, half: "both" } : plan.conversion;
  const conversion = distribution ? VARIATES : native;
  const title = `${name.replace(/\s/g, " ")}${seed ? `  seed = ${seed}` : ""}`;
  const encoder = createEncoder(format, {
    conversion,
    isViewed: view !== undefined && !distribution,
    isUniform: !distribution,
    count,
    title,
  });

  const own = source.stream ? undefined : await openReader(plan);
  const state =
    options.state || options.saveState ? await (await import("./state.ts")).resumable(plan, own, name) : undefined;
  let reader = (options.state ? state?.restore(options.state) : own) ?? (source.stream as AnyReader);
  const streamLength = options.streamLength ?? (!distribution && encoder.perDraw >= 1 ? options.count : undefined);
  if (options.stream !== undefined && streamLength === undefined) {
    throw new InputError("--stream needs --stream-length: the draws in each stream");
  }
  await skip(reader, offsetOf({ ...options, streamLength }), source);
  if (distribution) {
    if (!own)
      throw new InputError("--distribution draws from a generator, a module or a plain file, not from a pipe");
    // The saved state must not lie beyond draws that were read and never used.
    const batch = options.saveState ? 1 : undefined;
    reader = (await import("../law/variates.ts")).variateReader(reader as DrawReader, native, distribution, batch);
  }

  for (const note of options.state ? [] : notes) output.warn(note);
  if (options.seed === "random") output.warn(`The seed is ${seed}.`);
  const { wordBits } = plan.traits;
  if (encoder.writesWords && wordBits < 32) {
    output.warn(
      `Only the leading ${wordBits} bits of each word are random: --format int gives the outputs themselves.`,
    );
  }
  if (encoder.opening && !(await output.write(encoder.opening))) return;
  const layout = layoutOf(conversion.domain);
  const block = allocateDraws(layout, MAX_BLOCK);
  let written = 0;
  for (let ended = false; written < count && !ended;) {
    const draws = Math.max(1, Math.min(MAX_BLOCK, Math.floor((count - written) / encoder.perDraw)));
    const length = await reader.read(block.subarray(0, draws * layout.width));
    ended = length < draws * layout.width;
    const encoded = encoder.encode(block.subarray(0, length), count - written);
    written += encoded.count;
    if (encoded.count > 0 && !(await output.write(encoded.chunk))) return;
  }
  if (encoder.closing) await output.write(encoder.closing());
  if (options.saveState) state?.save(options.saveState);
  if (written < count && count < Infinity) {
    throw new InputError(
      `${name} ended after ${formatCount(written)} of the ${formatCount(count)} numbers asked for`,
    );
  }
}

async function skip(reader: AnyReader, draws: bigint, { plan, record }: Source): Promise<void> {
  if (draws === 0n) return;
  if ("instance" in reader && reader.instance?.skip) return reader.instance.skip(draws);
  if ("skip" in reader && reader.skip) return reader.skip(Number(draws));
  refuseLongWalk(record().name, draws);
  const block: Draws = allocateDraws(plan.layout, MAX_BLOCK);
  for (let left = Number(draws) * plan.layout.width; left > 0; left -= block.length) {
    if ((await reader.read(block.subarray(0, left))) === 0) break;
  }
}
