import { readFileSync, statSync } from "node:fs";
import { defineGenerator, InputError, toWords, wordState } from "@rngcrush/core";

const MAX_BYTES = 2 ** 28;

function readText(file: string): string {
  let problem: string;
  try {
    const found = statSync(file);
    if (found.isFile() && found.size <= MAX_BYTES) return readFileSync(file, "utf8");
    problem = found.isFile() ? "it is larger than 256 MiB" : "it is not a regular file";
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    problem = code === "ENOENT" ? "there is no such file" : message;
  }
  throw new InputError(`digit-table: cannot read ${file}: ${problem}`);
}

/** The table's digits in reading order, without its spaces, comment lines and row labels. */
function readDigits(file: string, labels: number): string {
  const rows = readText(file)
    .split(/\r\n?|\n/)
    .map((line, index) => {
      if (line.trimStart().startsWith("#")) return "";
      const row = line
        .split(/[\s,]+/)
        .filter(Boolean)
        .slice(labels)
        .join("");
      const [stray] = /\D/u.exec(row) ?? [];
      if (stray === undefined) return row;
      throw new InputError(
        `digit-table: ${file}, line ${index + 1}: ${JSON.stringify(stray)} is not a digit; start a heading with #, and drop row labels with labels=1`,
      );
    });
  return rows.join("");
}

export default defineGenerator({
  id: "digit-table",
  summary: "A printed table of random digits, read from a file",
  about: {
    period: "None: it ends with the table, and never wraps",
    state: "The table, and the place in it",
    seeding: "None. To start further in, skip draws. Spaces, commas and lines that begin with # are ignored.",
    weaknesses: "It is short, and every user of the table draws the same numbers.",
    source: "Tables such as RAND's A Million Random Digits (1955)",
  },
  params: {
    file: { type: "string", description: "The path of the table" },
    digits: {
      type: "integer",
      minimum: 1n,
      maximum: 19n,
      default: 5n,
      description: "Digits that make one number",
    },
    labels: {
      type: "integer",
      minimum: 0n,
      maximum: 100n,
      default: 0n,
      description: "Fields to drop from the start of each line",
    },
  },
  output: ({ digits }) => ({ range: [0n, 10n ** digits - 1n] }),
  replayable: true,
  cost: 40,
  create(_seed, { file, digits, labels }) {
    const table = readDigits(file, Number(labels));
    const size = Number(digits);
    const width = size > 9 ? 2 : 1;
    const total = Math.floor(table.length / size);
    const drawn = new Uint32Array(1);
    return {
      fill(words) {
        let at = 0;
        for (; at < words.length && drawn[0] < total; at += width) {
          const group = table.slice(drawn[0] * size, ++drawn[0] * size);
          if (width === 1) words[at] = Number(group);
          else words.set(toWords(BigInt(group), width), at);
        }
        return at;
      },
      skip(draws) {
        drawn[0] = Math.min(total, drawn[0] + Number(draws));
      },
      ...wordState(drawn, ([place]) => place <= total),
    };
  },
});
