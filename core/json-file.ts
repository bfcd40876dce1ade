import { closeSync, openSync, readSync } from "node:fs";
import { InputError, messageOf } from "./errors.ts";
import { formatBytes } from "./format.ts";
import { causeOf, decodeJson } from "./report/files.ts";

/** Reads up to a limit rather than trusting the size, which a pipe or a device does not have. */
function readBounded(path: string, maxBytes: number): Buffer {
  const chunks: Buffer[] = [];
  const file = openSync(path, "r");
  try {
    for (let total = 0; total <= maxBytes;) {
      const chunk = Buffer.allocUnsafe(65536);
      const count = readSync(file, chunk);
      if (count === 0) return Buffer.concat(chunks);
      chunks.push(chunk.subarray(0, count));
      total += count;
    }
  } finally {
    closeSync(file);
  }
  throw new Error(`it is larger than the limit of ${formatBytes(maxBytes)}`);
}

/** A JSON file as editors and shells save it. `name` is how errors call it. */
export function readJsonFile(path: string, name: string, maxBytes: number): unknown {
  let text: string;
  try {
    text = decodeJson(readBounded(path, maxBytes));
  } catch (error) {
    throw new InputError(`cannot read ${name}: ${causeOf(error)}`);
  }
  if (text.trim() === "") throw new InputError(`${name} is empty`);
  try {
    return JSON.parse(text);
  } catch (error) {
    const problem = messageOf(error).replace(/(?: in JSON)? at position (\d+).*/, (_all, position) => {
      const lines = text.slice(0, Number(position)).split("\n");
      return ` at line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
    });
    throw new InputError(
      `${name} is not valid JSON: ${problem.replace(/\s+/g, " ").replace(/ is not valid JSON$/, "")}`,
    );
  }
}
