import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

function above(landmark: string): string {
  for (
    let folder = dirname(fileURLToPath(import.meta.url));
    folder !== dirname(folder);
    folder = dirname(folder)
  ) {
    if (existsSync(join(folder, landmark))) return folder;
  }
  throw new Error(`rngcrush is not fully installed: ${landmark} is missing`);
}

let root: string | undefined;

/** A file of the `rngcrush` package, which holds core both in a checkout and when installed. */
export function productPath(...parts: string[]): string {
  return join((root ??= above("schemas/battery.schema.json")), ...parts);
}

/** A compiled file of core, such as a thread's entry. */
export function compiledPath(name: string): string {
  return join(above("dist/cli.js"), "dist", name);
}

export function productVersion(): string {
  return JSON.parse(readFileSync(productPath("package.json"), "utf8")).version;
}
