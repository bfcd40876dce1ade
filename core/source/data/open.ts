import { fstatSync } from "node:fs";
import { resolve } from "node:path";
import { InputError } from "../../errors.ts";
import { traitsOf } from "../convert.ts";
import { describeReading } from "../describe.ts";
import { bitsDomain, layoutOf, type Domain } from "../domain.ts";
import { conversionOf, declaredIntegers, type SourceOptions } from "../options.ts";
import type { Source } from "../plan.ts";
import { refuseSeed } from "../seed.ts";
import { descriptorStream, openFile } from "./bytes.ts";
import { parseFormat } from "./formats.ts";
import { streamReader } from "./reader.ts";

export async function openData(options: SourceOptions): Promise<Source> {
  const path = String(options.source);
  const name = path === "-" ? "standard input" : path;
  refuseSeed(options, name);
  const format = parseFormat(options.input ?? "u32", "--input");
  if (typeof format === "string" || options.exec) throw new InputError("only raw files and pipes can be read");
  const domain: Domain = format.float
    ? { kind: "float", levels: 2 ** 53 }
    : (declaredIntegers(options) ?? bitsDomain(8 * format.size));
  const conversion = conversionOf(domain, options);
  const descriptor = path === "-" ? 0 : openFile(path);
  const stats = fstatSync(descriptor);
  const replayable = path !== "-" && stats.isFile();
  const bytes = await descriptorStream(descriptor);
  const decoding = { name, format, accepted: domain };
  const traits = traitsOf(conversion);
  const readAs = describeReading(conversion);
  return {
    plan: {
      layout: layoutOf(domain),
      traits,
      conversion,
      replayable,
      cost: 1,
      recipe: replayable ? { kind: "file", path: resolve(path), ...decoding } : undefined,
    },
    stream: replayable ? undefined : await streamReader(bytes, decoding),
    bytesPerDraw: format.size,
    record: () => ({
      name: path,
      kind: path === "-" ? "stdin" : "file",
      replayable,
      readAs,
      levels: traits.levels,
      notes: [],
    }),
    fingerprint: () => `${stats.size} ${stats.mtimeMs} ${readAs}`,
    close: async () => bytes.close(),
  };
}
