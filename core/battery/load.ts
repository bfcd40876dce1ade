import { didYouMean, InputError, messageOf } from "../errors.ts";
import { findPlugin, isPath, type PluginRef } from "../plugin/find.ts";
import { loadTest } from "../plugin/load.ts";
import { withDefaults } from "../plugin/params.ts";
import { isInspection, type TestPlugin } from "../plugin/test.ts";
import { readBattery, type Written } from "./read.ts";
import type { Battery, BatteryFile, Entry } from "./types.ts";

type Named = Written & { id: string };

/** Ids depend on the file alone, so that `--only` need not load the plugins that it leaves out. */
function withIds(tests: Written[]): Named[] {
  const taken = new Set<string>();
  for (const { id, place } of tests) {
    if (id === undefined) continue;
    if (taken.has(id)) throw new InputError(`${place}.id "${id}" is used twice`);
    taken.add(id);
  }
  const seen = new Map<string, number>();
  return tests.map((entry) => {
    if (entry.id !== undefined) return { ...entry, id: entry.id };
    const base = shortName(entry.test);
    let id: string;
    do {
      const count = (seen.get(base) ?? 0) + 1;
      seen.set(base, count);
      id = count === 1 ? base : `${base}-${count}`;
    } while (taken.has(id));
    taken.add(id);
    return { ...entry, id };
  });
}

function shortName(test: string): string {
  const name = isPath(test) ? test.replace(/([\\/](dist|src|index))*(\.[cm]?[jt]sx?)?[\\/]?$/, "") : test;
  return name.replace(/^@rngcrush\/test-|^.*[\\/]/, "").replace(/^rngcrush-test-/, "") || test;
}

function select(tests: Named[], only: string[]): Named[] {
  const namesOf = ({ id, test, number }: Named) => [id, shortName(test), ...(number ? [String(number)] : [])];
  const known = tests.flatMap(namesOf);
  const unknown = only.find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new InputError(`--only: the battery has no test "${unknown}".${didYouMean(unknown, known)}`);
  return tests.filter((entry) => namesOf(entry).some((name) => only.includes(name)));
}

const at = (place: string) => (error: unknown) => Promise.reject(new InputError(`${place}: ${messageOf(error)}`));

async function loadEntry(entry: Named): Promise<Entry> {
  const ref = await findPlugin("test", entry.test, entry.folder).catch(at(`${entry.place}.test`));
  return checkEntry(ref, await loadTest(ref).catch(at(`${entry.place}.test`)), entry);
}

export async function checkEntry(
  ref: PluginRef,
  plugin: TestPlugin,
  entry: Omit<Named, "test" | "folder">,
): Promise<Entry> {
  const { id, number, params: given = {}, grow, fromRound, place, builtIn } = entry;
  if (!builtIn) (await import("./schema.ts")).validateParams(plugin, given, `${place}.params`);
  const { replications = 1, ...own } = given as { replications?: number };
  const params = withDefaults(plugin.params ?? {}, own);
  if (isInspection(plugin) && (replications > 1 || grow)) {
    throw new InputError(`${place}: ${plugin.id} reads no stream, so it can be neither replicated nor grown`);
  }
  const growable = ["replications", ...Object.keys(params).filter((name) => typeof params[name] === "number")];
  if (grow && !growable.includes(grow.param)) {
    throw new InputError(
      `${place}.grow.param: there is no number "${grow.param}".${didYouMean(grow.param, growable)}`,
    );
  }
  const problem = await (async () => plugin.check?.(params, replications))().catch(at(`${place}.params`));
  if (problem) throw new InputError(`${place}.params (${plugin.id}): ${problem}`);
  return { id, number, ref, plugin, params, replications, grow, fromRound };
}

/** Reads a battery, loads its plugins and checks their parameters, all before any data is read. */
export async function loadBattery(battery: string | BatteryFile, only?: string[]): Promise<Battery> {
  const { tests, name, description, alpha, fit, endless } = await readBattery(battery);
  const named = withIds(tests);
  const loaded = await Promise.allSettled((only ? select(named, only) : named).map(loadEntry));
  // In order, so that the first fault in the file is the one reported.
  const entries = loaded.map((each) => {
    if (each.status === "rejected") throw each.reason;
    return each.value;
  });
  return { name, description, alpha, fit, endless, entries };
}
