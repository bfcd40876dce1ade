import { pathToFileURL } from "node:url";

export type Exports = Record<string, unknown>;

let typeScriptReady: Promise<unknown> | undefined;

/** Imports a user's file, ESM or CommonJS. tsx is loaded only for TypeScript, once in each thread. */
export async function importFile(path: string): Promise<Exports> {
  if (/\.[cm]?tsx?$/.test(path)) {
    await (typeScriptReady ??= Promise.all([import("tsx/esm/api"), import("tsx/cjs/api")]).then(([esm, cjs]) => {
      esm.register();
      cjs.register();
    }));
  }
  const exports: Exports = await import(pathToFileURL(path).href);
  // What was compiled to CommonJS arrives wrapped in one more default export.
  const inner = exports.default as Exports | undefined;
  return inner?.__esModule ? { ...inner } : exports;
}
