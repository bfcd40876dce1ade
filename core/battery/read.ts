import { existsSync, readdirSync, realpathSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { didYouMean, InputError } from "../errors.ts";
import { readJsonFile } from "../json-file.ts";
import { modulesAbove } from "../plugin/find.ts";
import { productPath } from "../product.ts";
import type { BatteryEntry, BatteryFile } from "./types.ts";

const MAX_BYTES = 4 * 2 ** 20;
const MAX_TESTS = 10000;
const MAX_NESTING = 16;
const MAX_FILES = 256;

/** An entry, with where it was written. */
export interface Written extends BatteryEntry {
  /** As in `mine.json: tests[2]`. */
  place: string;
  /** What its paths are relative to. */
  folder: string;
  /** Our own batteries are validated by our tests, not at every run. */
  builtIn: boolean;
}

export type FlatBattery = Omit<BatteryFile, "tests" | "extend"> & { tests: Written[] };

export function builtInBatteries(): string[] {
  return readdirSync(productPath("batteries")).map((file) => file.replace(/\.json$/, ""));
}

function locate(name: string, folder: string): { path: string; builtIn: boolean } {
  const names = builtInBatteries();
  if (names.includes(name)) return { path: productPath("batteries", `${name}.json`), builtIn: true };
  const path = resolve(folder, name);
  const inPackages = /^[^./\\].*\//.test(name) && !existsSync(path) ? modulesAbove(resolve(folder)) : [];
  const packaged = inPackages.map((modules) => resolve(modules, name)).find((each) => existsSync(each));
  if (packaged) return { path: realpathSync(packaged), builtIn: false };
  if (/[\\/]|\.json$/i.test(name) || (name !== "" && existsSync(path))) return { path, builtIn: false };
  throw new InputError(
    `unknown battery "${name}".${didYouMean(name, names)} A battery is one of ${names.join(", ")}, or a JSON file.`,
  );
}

/** A battery with everything that it extends. */
export async function readBattery(battery: string | BatteryFile): Promise<FlatBattery> {
  let files = 0;
  async function read(given: string | BatteryFile, from: string, chain: string[]): Promise<FlatBattery> {
    const named = typeof given === "string";
    const { path, builtIn } = named ? locate(given, from) : { path: resolve(from, "battery"), builtIn: false };
    const origin = named ? given : "battery";
    if (chain.includes(path)) throw new InputError(`${origin} extends itself`);
    if (chain.length > MAX_NESTING || ++files > MAX_FILES) {
      throw new InputError(
        `${origin}: "extend" may go ${MAX_NESTING} deep and name ${MAX_FILES} batteries in all`,
      );
    }
    const data = named ? readJsonFile(path, origin, MAX_BYTES) : given;
    const version = (data as { schemaVersion?: unknown } | null)?.schemaVersion;
    if (typeof version === "number" && version > 1) {
      throw new InputError(
        `${origin} is a version ${version} battery, and this rngcrush reads version 1: upgrade rngcrush`,
      );
    }
    if (!builtIn) (await import("./schema.ts")).validateBattery(data, origin);

    const { extend = [], tests = [], ...own } = data as BatteryFile;
    const folder = dirname(path);
    let flat: FlatBattery = { name: own.name, tests: [] };
    for (const parent of [extend].flat())
      flat = extended(flat, await read(parent, folder, [...chain, path]), origin);
    const written = tests.map((entry, i) => ({ ...entry, place: `${origin}: tests[${i}]`, folder, builtIn }));
    return extended(flat, { description: undefined, ...own, tests: written }, origin);
  }
  const flat = await read(battery, process.cwd(), []);
  if (flat.tests.length === 0) throw new InputError(`battery "${flat.name}" has no tests`);
  return flat;
}

function extended(base: FlatBattery, addition: FlatBattery, origin: string): FlatBattery {
  const tests = [...base.tests];
  const inherited = new Map(tests.map(({ id }, index) => [id, index]));
  inherited.delete(undefined);
  for (const entry of addition.tests) {
    tests[inherited.get(entry.id) ?? tests.length] = entry;
    inherited.delete(entry.id);
  }
  if (tests.length > MAX_TESTS) throw new InputError(`${origin}: a battery may hold at most ${MAX_TESTS} tests`);
  return { ...base, ...addition, tests };
}
