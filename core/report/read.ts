import { createReadStream, readFileSync } from "node:fs";
import { Ajv, type ErrorObject, type ValidateFunction } from "ajv";
import { InputError, messageOf } from "../errors.ts";
import { formatBytes } from "../format.ts";
import { productPath } from "../product.ts";
import { SCHEMA_VERSION, type ResultDocument } from "./document.ts";
import { causeOf, decodeJson } from "./files.ts";

const HOW_TO_MAKE = 'A result is what "rngcrush run" writes with --report FILE.json or --json.';

/** Just under the longest string that Node can hold. */
const MAX_BYTES = 500 * 2 ** 20;

let validator: ValidateFunction<ResultDocument> | undefined;

/** Reads and validates a stored result; `-` is standard input. */
export async function readResult(path: string): Promise<ResultDocument> {
  const name = path === "-" ? "standard input" : path;
  const text = await readText(path).catch((error) => {
    throw new InputError(`cannot read ${name}: ${causeOf(error)}.`);
  });
  const data = parse(text, name);
  checkKind(data, name);
  validator ??= new Ajv({ allowUnionTypes: true, verbose: true }).compile<ResultDocument>(
    JSON.parse(readFileSync(productPath("schemas/result.schema.json"), "utf8")),
  );
  if (!validator(data)) throw new InputError(`${name} is damaged: ${describe(validator.errors!)}.`);
  const ids = new Set<string>();
  for (const { id } of data.results) {
    if (ids.has(id)) throw new InputError(`${name} is damaged: two results have the id "${id}".`);
    ids.add(id);
  }
  return data;
}

async function readText(path: string): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of path === "-" ? process.stdin : createReadStream(path)) {
    if ((size += chunk.length) > MAX_BYTES)
      throw new Error(`it is larger than the limit of ${formatBytes(MAX_BYTES)}`);
    chunks.push(chunk);
  }
  return decodeJson(Buffer.concat(chunks));
}

function parse(text: string, name: string): unknown {
  const trimmed = text.trim();
  if (trimmed === "") throw new InputError(`${name} is empty. ${HOW_TO_MAKE}`);
  try {
    return JSON.parse(trimmed);
  } catch (error) {
    if (!trimmed.startsWith("{")) throw new InputError(`${name} is not JSON. ${HOW_TO_MAKE}`);
    const position = /at position (\d+)/.exec(messageOf(error))?.[1];
    const line = position && text.slice(0, text.indexOf("{") + Number(position)).split("\n").length;
    const problem = messageOf(error)
      .replace(/ in JSON at .*| is not valid JSON$/, "")
      .replace(/\s+/g, " ");
    const cause = trimmed.endsWith("}") ? `it is not valid JSON (${problem})` : "its JSON is cut short";
    throw new InputError(`${name} is damaged${line ? ` at line ${line}` : ""}: ${cause}.`);
  }
}

/** Tells other kinds of file, and later formats, from a damaged result. */
function checkKind(data: unknown, name: string): void {
  const fields: Record<string, unknown> = Object(data);
  const other =
    fields.reportFormat === "CTRF"
      ? "a CTRF report, not an rngcrush result"
      : "name" in fields && ("tests" in fields || "extend" in fields)
        ? "a battery, not a result"
        : !("schemaVersion" in fields || "verdict" in fields) && "not an rngcrush result";
  if (other) throw new InputError(`${name} is ${other}. ${HOW_TO_MAKE}`);
  if (typeof fields.schemaVersion === "number" && fields.schemaVersion > SCHEMA_VERSION) {
    throw new InputError(
      `${name} is from a newer rngcrush: its schemaVersion is ${fields.schemaVersion}, ` +
        `and this one reads up to ${SCHEMA_VERSION}. Upgrade rngcrush to open it.`,
    );
  }
}

function describe([{ instancePath, keyword, params, message, data }]: ErrorObject[]): string {
  const at = (pointer: string) =>
    pointer
      .replace(/\/(\d+)/g, "[$1]")
      .replaceAll("/", ".")
      .slice(1);
  if (keyword === "required") return `${at(`${instancePath}/${params.missingProperty}`)} is missing`;
  const allowed: unknown[] | undefined = keyword === "const" ? [params.allowedValue] : params.allowedValues;
  const rule = allowed ? `must be ${allowed.map((value) => JSON.stringify(value)).join(" or ")}` : message;
  return `${at(instancePath)} ${rule} (got ${JSON.stringify(data).slice(0, 40)})`;
}
