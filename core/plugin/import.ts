import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { productPath } from "../product.ts";
import { enclosingPackage } from "./find.ts";

export type Exports = Record<string, unknown>;

let typeScriptReady: Promise<unknown> | undefined;

/** `npm init` declares a project CommonJS, and Node then refuses a .js file that has `import` or `export`. */
function isMisdeclared(path: string): boolean {
  if (
    !path.endsWith(".js") ||
    path.startsWith(productPath("node_modules")) ||
    path.startsWith(productPath("plugins"))
  )
    return false;
  return (
    enclosingPackage(dirname(path))?.type === "commonjs" &&
    /^\s*(export|import)[\s{*]/m.test(readFileSync(path, "utf8"))
  );
}

/** Imports a user's file, ESM or CommonJS. tsx is loaded only for a file that needs compiling, once in each thread. */
export async function importFile(path: string): Promise<Exports> {
  const isRequired = path.endsWith(".cts") || isMisdeclared(path);
  if (isRequired || /\.[cm]?tsx?$/.test(path)) {
    await (typeScriptReady ??= Promise.all([import("tsx/esm/api"), import("tsx/cjs/api")]).then(([esm, cjs]) => {
      esm.register();
      cjs.register();
    }));
  }
  const exports: Exports = isRequired
    ? { default: (await import("node:module")).createRequire(path)(path) }
    : await import(pathToFileURL(path).href);
  // What was compiled to CommonJS arrives wrapped in one more default export.
  const inner = exports.default as Exports | undefined;
  return inner?.__esModule ? { ...inner } : exports;
}
