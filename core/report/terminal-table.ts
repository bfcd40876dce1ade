import type Table from "cli-table3";
import { library } from "../library.ts";

type Align = "left" | "right";

const EDGES =
  "top top-mid top-left top-right bottom bottom-mid bottom-left bottom-right left left-mid mid mid-mid right right-mid";

/** The library's layout is quadratic in rows, so a long table is drawn in parts. */
const PART_ROWS = 64;

/** Columns without rules, which paste well into an issue or a log. Cells must be printable already. */
export function plainTable(rows: string[][], aligns: Align[]): string {
  const Plain = library<typeof Table>("cli-table3");
  const draw = (part: string[][], colWidths: number[]) => {
    const table = new Plain({
      chars: { ...Object.fromEntries(EDGES.split(" ").map((edge) => [edge, ""])), middle: "  " },
      style: { head: [], border: [], "padding-left": 0, "padding-right": 0 },
      colAligns: aligns,
      colWidths,
    });
    table.push(...part.map((row) => aligns.map((_, column) => row[column] ?? "")));
    return { text: table.toString().replace(/ +$/gm, ""), widths: table.options.colWidths };
  };
  const parts = Array.from({ length: Math.ceil(rows.length / PART_ROWS) }, (_, i) =>
    rows.slice(i * PART_ROWS, (i + 1) * PART_ROWS),
  );
  const drafts = parts.map((part) => draw(part, []));
  if (drafts.length === 1) return drafts[0].text;
  const widths = aligns.map((_, column) => Math.max(...drafts.map((draft) => draft.widths[column] ?? 0)));
  return parts.map((part) => draw(part, widths).text).join("\n");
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
