import { InputError, messageOf } from "../errors.ts";
import type { PluginKind, PluginRef } from "./find.ts";
import type { GeneratorPlugin } from "./generator.ts";
import { importFile } from "./import.ts";
import type { TestPlugin } from "./test.ts";
import { validatePlugin } from "./validate.ts";

async function load(kind: PluginKind, { path, packageName = path }: PluginRef): Promise<unknown> {
  const exports = await importFile(path).catch((error) => {
    throw new InputError(`${packageName} cannot be loaded: ${messageOf(error)}`);
  });
  validatePlugin(kind, exports.default, packageName);
  return exports.default;
}

export const loadTest = (ref: PluginRef) => load("test", ref) as Promise<TestPlugin>;
export const loadGenerator = (ref: PluginRef) => load("generator", ref) as Promise<GeneratorPlugin>;
