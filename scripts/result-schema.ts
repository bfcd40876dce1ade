// Writes schemas/result.schema.json from the types in core/report/document.ts. With --check, only compares.
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { createGenerator } from "ts-json-schema-generator";

const inRoot = (path: string) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const target = inRoot("schemas/result.schema.json");

const { $schema, ...schema } = createGenerator({
  path: inRoot("core/report/document.ts"),
  type: "ResultDocument",
  topRef: false,
  skipTypeCheck: true,
}).createSchema("ResultDocument");

// A later release may add fields without raising schemaVersion, and its files must still open here.
// Not the generator's own `additionalProperties` option, with which `Omit` loses every field.
const open = (key: string, value: unknown) => (key === "additionalProperties" && value === false ? undefined : value);
const text = JSON.stringify({ $schema, title: "rngcrush result", ...schema }, open, 2) + "\n";

if (!process.argv.includes("--check")) writeFileSync(target, text);
else if (readFileSync(target, "utf8").replaceAll("\r\n", "\n") !== text) {
  console.error('schemas/result.schema.json is stale: run "npm run schema".');
  process.exitCode = 1;
}
