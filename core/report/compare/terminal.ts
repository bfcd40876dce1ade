import Table from "cli-table3";
import picocolors from "picocolors";
import { printable } from "../../format.ts";
import type { Status, Verdict } from "../document.ts";
import { pOf, runLines, type Comparison } from "./comparison.ts";

const LONGEST_LINE = 32;
const RULES = ["top", "bottom", "mid"].flatMap((rule) => [rule, `${rule}-mid`, `${rule}-left`, `${rule}-right`]);
const NO_RULES = Object.fromEntries([...RULES, "left", "left-mid", "right", "right-mid"].map((rule) => [rule, ""]));

/** The end of a long path or generator is what tells it from its neighbours. */
function clip(text: string): string {
  const characters = [...printable(text)];
  return characters.length > LONGEST_LINE ? `…${characters.slice(1 - LONGEST_LINE).join("")}` : characters.join("");
}

export function renderComparisonText({ runs, rows, regressed, summary, warnings }: Comparison, colour: boolean): string {
  const { bold, dim, green, red, yellow, magenta } = picocolors.createColors(colour);
  const tones = { pass: green, fail: red, suspect: yellow, incomplete: yellow, error: magenta, skipped: dim };
  const word = (status: Status | Verdict) => tones[status](status === "fail" ? "FAIL" : status);
  const table = new Table({
    chars: { ...NO_RULES, middle: "   " },
    style: { head: [], border: [], "padding-left": 0, "padding-right": 0 },
  });
  const heads = runs.map((run) => [bold(clip(run.name)), ...runLines(run).map((line) => dim(clip(line)))].join("\n"));
  table.push(["", ...heads, ""]);
  for (const { id, results, change = "" } of rows) {
    const cells = results.map((result) => (result ? `${word(result.status)} ${pOf(result)}` : dim("–")));
    table.push([printable(id), ...cells, change === "regressed" ? red(change) : change]);
  }
  table.push([bold("verdict"), ...runs.map(({ document }) => bold(word(document.verdict))), ""]);
  const ending = [(regressed ? red : bold)(printable(summary)), ...warnings.map((each) => yellow(printable(each)))];
  return `${table.toString().replace(/ +$/gm, "")}\n\n${ending.join("\n")}\n`;
}
