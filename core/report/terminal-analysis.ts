import { printable, shellQuote } from "../format.ts";
import type { Fact } from "../plugin/test.ts";
import type { ResultDocument, TestResult } from "./document.ts";
import { plainTable, wrap } from "./terminal-table.ts";
import { painter, renderConclusion, type Terminal } from "./terminal.ts";

const INDENT = "  ";
const STATUS_STYLES = { pass: "green", suspect: "yellow", fail: "red", skipped: "dim", error: "red" } as const;

const label = (name: string) => printable(name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`));
const isRecord = (fact: Fact): fact is Record<string, Fact> =>
  typeof fact === "object" && fact !== null && !Array.isArray(fact);

function cell(fact: Fact | undefined): string {
  if (fact === undefined) return "";
  if (fact === null) return "–";
  if (typeof fact === "boolean") return fact ? "yes" : "no";
  if (typeof fact === "number" && !Number.isInteger(fact)) {
    return Math.abs(fact) < 0.001 ? fact.toExponential(2) : fact.toPrecision(3);
  }
  return printable(typeof fact === "object" ? JSON.stringify(fact) : String(fact));
}

/** Single facts as a list, lists of values as the columns of one table, and each list of records as a table. */
export function factTables(facts: Record<string, Fact>, dim: (text: string) => string): string[] {
  const singles: string[][] = [];
  const columns: [string, Fact[]][] = [];
  const tables: [string, (Fact | undefined)[]][][] = [columns];
  for (const [name, fact] of Object.entries(facts)) {
    if (!Array.isArray(fact)) singles.push([dim(label(name)), cell(fact)]);
    else if (fact.every(isRecord)) {
      tables.push([...new Set(fact.flatMap(Object.keys))].map((key) => [key, fact.map((row) => row[key])]));
    } else if (!fact.some(Array.isArray)) columns.push([name, fact]);
  }
  const drawn = tables
    .filter((table) => table.length > 0)
    .map((table) => {
      const height = Math.max(...table.map(([, values]) => values.length));
      const rows = Array.from({ length: height }, (_, i) => table.map(([, values]) => cell(values[i])));
      const aligns = table.map((_, i) => (rows.every((row) => /^[\d.e/+-]+$/.test(row[i])) ? "right" : "left"));
      return plainTable([table.map(([name]) => dim(label(name))), ...rows], aligns);
    });
  return singles.length > 0 ? [plainTable(singles, ["left", "left"]), ...drawn] : drawn;
}

function section({ id, summary, status, facts = {}, notes = [], reason }: TestResult, terminal: Terminal): string {
  const paint = painter(terminal);
  const width = (terminal.width ?? Infinity) - INDENT.length;
  const sentences = (reason ? [reason] : notes).map((text) => wrap(printable(text), width));
  const body = [...sentences, ...factTables(facts, (text) => paint("dim", text))].join("\n");
  const heading = `${paint("bold", printable(`${summary} [${id}]`))}  ${paint(STATUS_STYLES[status], status)}`;
  return `${heading}\n${body.replace(/^/gm, INDENT)}`;
}

/** The layout for exact tests: each one's sentences, and then its facts. */
export function renderAnalysis(document: ResultDocument, terminal: Terminal): string {
  const { source, results } = document;
  if (results.every(({ skip }) => skip === "not-applicable")) {
    const lines = [
      `There is nothing to analyze in ${source.name}: the theory reads the parameters of a congruential generator, and none of it applies here.`,
      `To test its output instead: rngcrush run quick ${shellQuote(source.name)}`,
    ];
    return `${lines.map(printable).join("\n")}\n`;
  }
  const title = printable(`${source.name}${source.seed === undefined ? "" : `, seed ${source.seed}`}`);
  const sections = results.map((result) => section(result, terminal));
  return [painter(terminal)("bold", title), ...sections, renderConclusion(document, terminal)].join("\n\n");
}
