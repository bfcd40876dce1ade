// Writes schemas/result.schema.json from the types in core/report/document.ts. With --check, only compares.
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { createGenerator } from "ts-json-schema-generator";

const inRoot = (path: string) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const target = inRoot("schemas/result.schema.json");

const tsconfig = inRoot("scripts/result-schema.tsconfig.json");
const generator = createGenerator({ tsconfig, topRef: false, skipTypeCheck: true });
// SeedResult is made from TestResult, which holds it. Met from that side, it loses every inherited field.
generator.createSchema("SeedResult");
const { $schema, ...schema } = generator.createSchema("ResultDocument");

// A later release may add fields without raising schemaVersion, and its files must still open here.
const open = (key: string, value: unknown) =>
  key === "additionalProperties" && value === false ? undefined : value;
const text = JSON.stringify({ $schema, title: "rngcrush result", ...schema }, open, 2) + "\n";

if (!process.argv.includes("--check")) writeFileSync(target, text);
else if (readFileSync(target, "utf8").replaceAll("\r\n", "\n") !== text) {
  console.error('schemas/result.schema.json is stale: run "npm run schema".');
  process.exitCode = 1;
}
