import { printable } from "../../format.ts";
import type { Status, Verdict } from "../document.ts";
import { plainTable, wrap } from "../terminal-table.ts";
import { painter, STYLES, type Terminal } from "../terminal.ts";
import { pOf, runLines, type Comparison } from "./comparison.ts";

const LONGEST_LINE = 32;

/** The end of a long path or generator is what tells it from its neighbours. */
function clip(text = ""): string {
  const characters = [...printable(text)];
  return characters.length > LONGEST_LINE
    ? `…${characters.slice(1 - LONGEST_LINE).join("")}`
    : characters.join("");
}

export function renderComparisonText(comparison: Comparison, terminal: Terminal): string {
  const { runs, rows, regressed, summary, warnings } = comparison;
  const paint = painter(terminal);
  const word = (status: Status | Verdict) => paint(STYLES[status], status === "fail" ? "FAIL" : status);
  const abouts = runs.map(runLines);
  const depth = Math.max(...abouts.map((lines) => lines.length));
  const head = ["", ...runs.map(({ name }) => paint("bold", clip(name))), ""];
  const table = [
    head,
    ...Array.from({ length: depth }, (_, i) => ["", ...abouts.map((lines) => paint("dim", clip(lines[i])))]),
    [],
    ...rows.map(({ id, results, change = "" }) => [
      printable(id),
      ...results.map((result) => (result ? `${word(result.status)} ${pOf(result)}` : paint("dim", "–"))),
      change === "regressed" ? paint("red", change) : change,
    ]),
    [paint("bold", "verdict"), ...runs.map(({ document }) => word(document.verdict))],
  ];
  const sentence = (text: string) => wrap(printable(text), terminal.width ?? Infinity);
  const ending = [
    ...warnings.map((warning) => paint("yellow", sentence(`Note: ${warning}`))),
    paint(regressed ? "red" : "bold", sentence(summary)),
  ];
  return `${plainTable(
    table,
    head.map(() => "left"),
  )}\n\n${ending.join("\n")}\n`;
}
