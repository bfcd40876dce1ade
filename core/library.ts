import { createRequire } from "node:module";

/** Loads a CommonJS dependency when it is first needed. An `import` would load it at start-up, and parse it twice. */
export function library<T>(name: string): T {
  return createRequire(import.meta.url)(name);
}
