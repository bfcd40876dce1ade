import { fstatSync, type Stats } from "node:fs";
import { resolve } from "node:path";
import { blame } from "../check.ts";
import { chunksOfFile, digestOf } from "../digest.ts";
import type { SourceOptions } from "../options.ts";
import { patiently } from "../patience.ts";
import { planOf, type Source } from "../plan.ts";
import { refuseSeed } from "../seed.ts";
import { descriptorStream, openFile, type ByteStream } from "./bytes.ts";
import { examine, type Examined } from "./examine.ts";
import { streamReader } from "./reader.ts";

/** Rough nanoseconds per draw. */
const COSTS = { raw: 1, digits: 5, fields: 40 };

interface Origin {
  kind: "file" | "stdin" | "command";
  /** What messages call it. */
  label: string;
  bytes: ByteStream;
  /** Present for a named, regular file. */
  stats?: Stats;
}

function labelOf({ source, exec }: SourceOptions): string {
  return exec === undefined ? (source === "-" ? "standard input" : String(source)) : `the command "${exec}"`;
}

async function originOf(options: SourceOptions): Promise<Origin> {
  const { source, exec } = options;
  const label = labelOf(options);
  if (exec !== undefined)
    return { kind: "command", label, bytes: (await import("./command.ts")).commandStream(exec) };
  if (source === "-" || source === "/dev/stdin") return { kind: "stdin", label, bytes: await descriptorStream(0) };
  const descriptor = openFile(String(source));
  const stats = fstatSync(descriptor);
  return {
    kind: "file",
    label,
    bytes: await descriptorStream(descriptor),
    stats: stats.isFile() ? stats : undefined,
  };
}

/** Opens a file, standard input or a command's output. */
export async function openData(options: SourceOptions): Promise<Source> {
  refuseSeed(options, labelOf(options));
  let origin: Origin | undefined;
  try {
    origin = await originOf(options);
    return await sourceOf(
      origin,
      await patiently(examine(origin.bytes, options), options, options.timeout),
      options,
    );
  } catch (error) {
    await origin?.bytes.close();
    throw blame(labelOf(options), error);
  }
}

async function sourceOf(
  { kind, label, stats }: Origin,
  examined: Examined,
  options: SourceOptions,
): Promise<Source> {
  const { format, accepted, conversion, readAs, notes, bytes, isPlain } = examined;
  const name = options.exec ?? String(options.source);
  const decoding = { name: label, format, accepted };
  const recipe = stats && isPlain ? ({ kind: "file", path: resolve(name), ...decoding } as const) : undefined;
  const plan = planOf(conversion, { recipe, replayable: recipe !== undefined, cost: COSTS[format.kind] });
  const bytesPerDraw = format.kind === "raw" && isPlain ? format.size : undefined;
  const leftOver = stats && bytesPerDraw ? stats.size % bytesPerDraw : 0;
  if (leftOver) notes.push(`The file ends with ${leftOver} of a number's ${bytesPerDraw} bytes, which go unread.`);
  const head = bytes.peeked;
  const stream = recipe ? undefined : await streamReader(bytes, decoding);
  const { law } = conversion;
  return {
    plan,
    stream: stream && law ? (await import("../law/through.ts")).streamThroughLaw(stream, law) : stream,
    bytesPerDraw,
    record: () => ({ name, kind, replayable: stats !== undefined, readAs, levels: plan.traits.levels, notes }),
    fingerprint: () => `${digestOf(stats ? chunksOfFile(resolve(name)) : [head])} ${readAs}`,
    close: async () => bytes.close(),
  };
}
