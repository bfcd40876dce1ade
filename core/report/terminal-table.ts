import { createRequire } from "node:module";
import type Table from "cli-table3";

type Align = "left" | "right";

const EDGES =
  "top top-mid top-left top-right bottom bottom-mid bottom-left bottom-right left left-mid mid mid-mid right right-mid";

/** Columns without rules, which paste well into an issue or a log. Cells must be printable already. */
export function plainTable(rows: string[][], aligns: Align[]): string {
  const Plain = createRequire(import.meta.url)("cli-table3") as typeof Table;
  const table = new Plain({
    chars: { ...Object.fromEntries(EDGES.split(" ").map((edge) => [edge, ""])), middle: "  " },
    style: { head: [], border: [], "padding-left": 0, "padding-right": 0 },
    colAligns: aligns,
  });
  // The library's layout is quadratic in rows, so a column is given to it as one cell of many lines.
  table.push(aligns.map((_, column) => rows.map((row) => row[column] ?? "").join("\n")));
  return table.toString().replace(/ +$/gm, "");
}

/** Breaks text at spaces, indenting every line after the first. */
export function wrap(text: string, width: number, indent = ""): string {
  const lines = [""];
  for (const word of text.split(" ")) {
    const line = lines[lines.length - 1];
    if (line.trim() !== "" && line.length + word.length >= width) lines.push(`${indent}${word} `);
    else lines[lines.length - 1] += `${word} `;
  }
  return lines.map((line) => line.trimEnd()).join("\n");
}
