import { styleText } from "node:util";
import { formatSeconds, printable } from "../format.ts";
import { smallerTail, SUSPECT } from "../verdict/judge.ts";
import type { ResultDocument, StatisticRecord, Status, TestResult, Verdict } from "./document.ts";
import { formatP, formatValue } from "./numbers.ts";
import { plainTable, wrap } from "./terminal-table.ts";

export interface Terminal {
  colour: boolean;
  /** Where sentences are broken; never, if absent. */
  width?: number;
}

type Style = "green" | "yellow" | "red" | "dim" | "bold";

export const STYLES: Record<Status | Verdict, Style> = {
  pass: "green",
  suspect: "yellow",
  fail: "red",
  skipped: "dim",
  error: "red",
  incomplete: "yellow",
};

export function painter({ colour }: Terminal): (style: Style, text: string) => string {
  return (style, text) => (colour && text !== "" ? styleText(style, text, { validateStream: false }) : text);
}

function heading({ battery, source }: ResultDocument): string {
  const seed = source.seed === undefined ? "" : `, seed ${source.seed}`;
  return printable(`${battery.name} on ${source.name === "-" ? "standard input" : source.name}${seed}`);
}

function statusOf({ status, retests, flawed, statistics }: TestResult): string {
  if (flawed && statistics.length > 0) return `${status} (exact)`;
  if (!retests) return status;
  return `${status} (${retests.length === 1 ? "1 retest" : `${retests.length} retests`})`;
}

function table({ results, alpha }: ResultDocument, terminal: Terminal): string {
  const paint = painter(terminal);
  const numbered = results.some(({ number }) => number !== undefined);
  const decided = alpha !== undefined;
  const cells = (statistic: StatisticRecord | undefined, status: Status) => {
    if (!statistic) return ["", "", "", ...(decided ? [""] : [])];
    const { name, value, decision } = statistic;
    const extreme = status !== "pass" && (smallerTail(statistic) < SUSPECT || decision?.rejected);
    const p = extreme ? paint(STYLES[status], formatP(statistic)) : formatP(statistic);
    return [printable(name), formatValue(value), p, ...(decided ? [decision?.rejected ? "reject" : "keep"] : [])];
  };
  const rows = results
    .filter(({ skip }) => skip !== "other-shard")
    .flatMap((result) =>
      (result.statistics.length > 0 ? result.statistics : [undefined]).map((statistic, i) => [
        ...(numbered ? [i === 0 ? String(result.number ?? "") : ""] : []),
        i === 0 ? printable(result.id) : "",
        ...cells(statistic, result.status),
        i === 0 ? paint(STYLES[result.status], statusOf(result)) : "",
      ]),
    );
  if (rows.length === 0) return "";
  const head = [
    ...(numbered ? ["#"] : []),
    "test",
    "statistic",
    "value",
    "p",
    ...(decided ? ["alone"] : []),
    "status",
  ];
  const aligns = head.map((title) => (["#", "value", "p"].includes(title) ? "right" : "left"));
  return plainTable([head.map((title) => paint("bold", title)), ...rows], aligns);
}

/** Why tests did not run, with the tests that share a reason named together. */
function reasons(results: TestResult[]): string[] {
  const byReason = new Map<string, string[]>();
  for (const { id, reason, skip } of results) {
    if (reason && skip !== "other-shard" && !byReason.get(reason)?.push(id)) byReason.set(reason, [id]);
  }
  return [...byReason].map(
    ([reason, ids]) => `${ids.length > 5 ? `${ids.length} tests` : ids.join(", ")}: ${reason}`,
  );
}

/** The diagnosis, the notes on the source, and a last line with the verdict and the command that repeats the run. */
export function renderConclusion(document: ResultDocument, terminal: Terminal): string {
  const { verdict, summary, diagnosis, advice, source, command, seconds } = document;
  const paint = painter(terminal);
  const sentence = (text: string, indent = "") => wrap(printable(text), terminal.width ?? Infinity, indent);
  const findings = diagnosis.flatMap(({ id, finding, meaning }, i) => [
    sentence(`- ${finding} [${id}]`, "  "),
    ...(meaning && diagnosis.findIndex((each) => each.meaning === meaning) === i
      ? [paint("dim", sentence(`  ${meaning}`, "  "))]
      : []),
  ]);
  const again =
    command && source.replayable
      ? `Repeat: ${command}`
      : source.seed
        ? `Seed ${source.seed}.`
        : command && `Command: ${command}`;
  const last = `${paint("bold", paint(STYLES[verdict], verdict.toUpperCase()))} ${printable(`${summary} (${formatSeconds(seconds)}) ${again ?? ""}`)}`;
  const blocks = [
    findings.length > 0 && [paint("bold", "What is wrong"), ...findings].join("\n"),
    [
      ...source.notes.map((note) => paint("yellow", sentence(`Note: ${note}`, "  "))),
      ...(advice ? [sentence(advice)] : []),
      last.trimEnd(),
    ].join("\n"),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}

/** `working` goes between the table and the conclusion. */
export function renderTerminal(document: ResultDocument, terminal: Terminal, working?: string): string {
  const paint = painter(terminal);
  const item = (text: string) => wrap(printable(text), terminal.width ?? Infinity, "  ");
  // A test with no statistic has nothing in the table, so its sentences stand below it.
  const notes = document.results.flatMap(({ id, notes = [], statistics }) =>
    statistics.length === 0 && !working ? notes.map((note) => item(`${id}: ${note}`)) : [],
  );
  const blocks = [
    `${paint("bold", heading(document))}\n${item(`Read as ${document.source.readAs}.`)}`,
    table(document, terminal),
    notes.join("\n"),
    reasons(document.results).map(item).join("\n"),
    working?.trimEnd(),
    renderConclusion(document, terminal),
  ];
  return blocks.filter(Boolean).join("\n\n");
}
