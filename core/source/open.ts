import { readdirSync, statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { didYouMean, InputError } from "../errors.ts";
import { findPlugin, isBuiltIn, type PluginRef } from "../plugin/find.ts";
import { bitsDomain } from "./domain.ts";
import { parseSpec } from "./generator-params.ts";
import { openGenerator } from "./open-generator.ts";
import { READING_FLAGS, type SourceOptions } from "./options.ts";
import { planOf, type Source } from "./plan.ts";

export type { SourceOptions } from "./options.ts";

export async function openSource(options: SourceOptions): Promise<Source> {
  try {
    return await openAny(options);
  } catch (error) {
    if (options.signal?.aborted && error === options.signal.reason) return unanswered(options);
    throw error;
  }
}

/** Stands in for a source that was interrupted before its first numbers, so that the run can end as incomplete. */
function unanswered({ source, exec }: SourceOptions): Source {
  const name = exec ?? String(source);
  const kind = exec ? "command" : source === "-" ? "stdin" : MODULE.test(name) ? "module" : "file";
  const plan = planOf({ domain: bitsDomain(32) }, { replayable: false, cost: 1 });
  const readAs = "nothing: it was interrupted before its first numbers";
  return {
    plan,
    stream: { read: async () => 0 },
    record: () => ({ name, kind, replayable: false, readAs, levels: plan.traits.levels, notes: [] }),
    fingerprint: () => "",
    close: async () => {},
  };
}

function openAny(options: SourceOptions): Promise<Source> {
  const { source, exec } = options;
  if (exec !== undefined && source !== undefined) throw new InputError("give a source or --exec, not both");
  if (exec !== undefined || source === "-") return openData(options);
  if (source === undefined || source === "") {
    throw new InputError("name a source: a generator, a module, a file, - for standard input, or --exec COMMAND");
  }
  if (typeof source !== "string")
    return import("./code/open-value.ts").then(({ openValue }) => openValue(options));
  return openNamed(source, options);
}

const openData = async (options: SourceOptions) => (await import("./data/open.ts")).openData(options);

function isFile(path: string): boolean {
  try {
    return !statSync(path).isDirectory();
  } catch {
    return false;
  }
}

const MODULE = /^(.*\.[cm]?[jt]sx?)(?:#([^:]+))?(:.*=.*)?$/s;

async function openNamed(source: string, options: SourceOptions): Promise<Source> {
  const [, path, exportName, params = ""] = MODULE.exec(source) ?? [];
  if (path !== undefined) {
    if (!isFile(path)) throw noSuchFile(path);
    return openForeign({ kind: "generator", path: resolve(path) }, exportName, basename(path) + params, options);
  }
  const exists = isFile(source);
  const head = source.split(":")[0];
  const looksLikePath = /[./\\]/.test(head) && !head.startsWith("@");
  if (exists && (looksLikePath || options.input !== undefined)) return openData(options);
  // A bare name is a generator first, so that a stray file cannot change what a command means.
  const ref = await findPlugin("generator", head).catch((error) => {
    if (!exists) throw looksLikePath ? noSuchFile(source) : error;
  });
  if (!ref) return openData(options);
  return isBuiltIn(ref)
    ? openGenerator(ref, parseSpec(source).given, options)
    : openForeign(ref, undefined, source, options);
}

async function openForeign(ref: PluginRef, exportName: string | undefined, spec: string, options: SourceOptions) {
  return (await import("./code/open-module.ts")).openModule(ref, exportName, parseSpec(spec).given, options);
}

function noSuchFile(path: string): InputError {
  let neighbours: string[] = [];
  try {
    neighbours = readdirSync(dirname(path));
  } catch {
    return new InputError(`there is no file ${path}, and no folder ${dirname(path)}`);
  }
  if (neighbours.includes(basename(path))) return new InputError(`${path} is not a file or a generator's package`);
  const folder = path.slice(0, path.lastIndexOf(basename(path)));
  const paths = neighbours.map((name) => folder + name);
  return new InputError(`there is no file ${path}.${didYouMean(path, paths)}`);
}

/** The command-line arguments, unquoted, that name this source again, its seed aside; undefined where none can. */
export function sourceArguments(options: SourceOptions): string[] | undefined {
  const { source } = options;
  if (typeof source !== "string" && options.exec === undefined) return undefined;
  const flags = READING_FLAGS.flatMap((flag) => {
    const value = options[flag];
    return value === undefined ? [] : [`--${flag}`, Array.isArray(value) ? value.join("..") : String(value)];
  });
  return typeof source === "string" ? [source, ...flags] : flags;
}
