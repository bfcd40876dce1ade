import { didYouMean, InputError, messageOf } from "../../errors.ts";
import type { GeneratorParams, GeneratorPlugin } from "../../plugin/generator.ts";
import { importFile, type Exports } from "../../plugin/import.ts";
import type { Accepted } from "../check.ts";
import { generatorReader } from "../generator-reader.ts";
import type { DrawReader } from "../types.ts";
import { drawOf, drawReader, type Draw } from "./drawer.ts";
import { isPlugin, startFactory, type Calling } from "./shape.ts";

/** One export of a user's file. */
export interface ModuleRef {
  /** As the user wrote it. */
  name: string;
  path: string;
  exportName?: string;
}

export type ModuleRecipe = { kind: "module"; ref: ModuleRef } & (
  { params: GeneratorParams } | { accepted: Accepted; calling?: Calling }
);

const isUsable = (value: unknown) => isPlugin(value) || drawOf(value) !== undefined;

export async function loadExport({ path, exportName }: ModuleRef): Promise<unknown> {
  const namespace = await importFile(path).catch((error) => {
    throw new InputError(`it cannot be loaded: ${messageOf(error)}`);
  });
  const main = namespace.default;
  if (exportName === undefined && isUsable(main)) return main;
  // Node cannot see every name that a CommonJS module exports; they are all on its default export.
  const holder = (Object(main) === main ? main : {}) as Exports;
  const names = [...new Set([...Object.keys(namespace), ...Object.keys(holder)])].filter(
    (name) => name !== "module.exports",
  );
  const valueOf = (name: string) => {
    const value = namespace[name] ?? holder[name];
    const isMethod = typeof value === "function" && value === holder[name] && !/^class\b/.test(String(value));
    return isMethod ? Object.assign(value.bind(holder), { prototype: value.prototype }) : value;
  };
  const usable = names.filter((name) => isUsable(valueOf(name)));
  if (exportName !== undefined) {
    if (valueOf(exportName) !== undefined) return valueOf(exportName);
    throw new InputError(`it exports no "${exportName}".${didYouMean(exportName, usable)}`);
  }
  if (usable.length === 1) return valueOf(usable[0]);
  if (usable.length === 0) throw new InputError("it exports no function, generator plugin or object with next()");
  throw new InputError(
    `it has no default export. Name one after a #, as in #${usable[0]}: it exports ${usable.join(", ")}`,
  );
}

export async function moduleReader(recipe: ModuleRecipe, seed: bigint): Promise<DrawReader> {
  const value = await loadExport(recipe.ref);
  if ("params" in recipe) return generatorReader(value as GeneratorPlugin, recipe.params, seed);
  const { ref, accepted, calling } = recipe;
  if (!calling) return drawReader(ref.name, drawOf(value) as Draw, accepted);
  const from = (start: bigint): DrawReader => ({
    ...drawReader(ref.name, startFactory(value, start, calling), accepted),
    reseed(other) {
      try {
        return from(other);
      } catch {
        // Throwing is how a plain function refuses a seed.
        return undefined;
      }
    },
  });
  return from(seed);
}
