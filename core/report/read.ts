import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { Ajv, type ErrorObject, type ValidateFunction } from "ajv";
import { InputError, messageOf } from "../errors.ts";
import { productPath } from "../product.ts";
import { SCHEMA_VERSION, type ResultDocument } from "./document.ts";
import { causeOf } from "./files.ts";

const HOW_TO_MAKE = 'A result is what "rngcrush run" writes with --report FILE.json or --json.';

let validator: ValidateFunction<ResultDocument> | undefined;

/** Reads and validates a stored result; `-` is standard input. */
export async function readResult(path: string): Promise<ResultDocument> {
  const name = path === "-" ? "standard input" : path;
  const text = await (path === "-" ? buffer(process.stdin) : readFile(path)).then(decode).catch((error) => {
    throw new InputError(`cannot read ${name}: ${causeOf(error)}.`);
  });
  const data = parse(text, name);
  checkKind(data, name);
  validator ??= new Ajv({ allowUnionTypes: true, verbose: true }).compile<ResultDocument>(
    JSON.parse(await readFile(productPath("schemas/result.schema.json"), "utf8")),
  );
  if (!validator(data)) throw new InputError(`${name} is damaged: ${describe(validator.errors!)}.`);
  const ids = new Set<string>();
  for (const { id } of data.results) {
    if (ids.has(id)) throw new InputError(`${name} is damaged: two results have the id "${id}".`);
    ids.add(id);
  }
  return data;
}

/** UTF-8, or the UTF-16 that PowerShell's `>` writes. JSON begins with an ASCII character, so a zero byte tells. */
function decode(bytes: Buffer): string {
  const [first, second] = bytes;
  const little = (first === 0xff && second === 0xfe) || (first > 0 && second === 0);
  const big = (first === 0xfe && second === 0xff) || (first === 0 && second > 0);
  try {
    return new TextDecoder(little ? "utf-16le" : big ? "utf-16be" : "utf-8", { fatal: true }).decode(bytes);
  } catch {
    throw new Error("it is not whole UTF-8 or UTF-16 text");
  }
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
    const cause = trimmed.endsWith("}") ? `it is not valid JSON (${messageOf(error)})` : "its JSON is cut short";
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
