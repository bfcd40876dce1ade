import type { Diagnosis, ResultDocument, TestResult } from "../document.ts";
import { formatP, formatValue } from "../numbers.ts";
import {
  groundsOf,
  headline,
  ownResults,
  plural,
  runFacts,
  seedPhrase,
  sourceName,
  tally,
  worstFirst,
} from "../phrases.ts";
import { blocks, MARKS, name, shellBlock, table, text } from "./markdown-text.ts";

/** Up to this many results are all shown; with more, passes and skips are folded away. */
const UNFOLDED = 15;

/** For a pull request or a job summary. */
export function renderMarkdown(document: ResultDocument): string {
  const { verdict, battery, source, diagnosis, advice, command } = document;
  const results = ownResults(document);
  const isQuiet = ({ status }: TestResult) => results.length > UNFOLDED && ["pass", "skipped"].includes(status);
  const sorted = worstFirst(results);
  const [shown, quiet] = [sorted.filter((result) => !isQuiet(result)), sorted.filter(isQuiet)];
  const quietCounts = tally(quiet).map((count) => count.text);
  const seed = seedPhrase(document);
  const findings = diagnosis.map(
    ({ id, finding, meaning }) => `- ${name(id)}: ${text(finding)}${meaning ? ` ${text(meaning)}` : ""}`,
  );
  const facts = runFacts(document).map(([label, value]) => `- ${label}: ${text(value)}`);
  const report = blocks(
    `## ${MARKS[verdict]} ${verdict.toUpperCase()}: rngcrush ${name(battery.name)} on ${name(sourceName(document))}` +
      (seed ? `, ${text(seed)}` : ""),
    text(document.summary),
    findings.join("\n"),
    advice && text(advice),
    ...source.notes.map((note) => `> ${text(note)}`),
    shown.length > 0 && resultTable(shown, diagnosis),
    quiet.length > 0 && folded(quietCounts.join(", "), resultTable(quiet, [])),
    folded("The run", blocks(facts.join("\n"), command && shellBlock(command))),
  );
  return report + "\n";
}

function folded(title: string, body: string): string {
  return blocks(`<details><summary>${title}</summary>`, body, "</details>");
}

function resultTable(results: TestResult[], toldAlready: Diagnosis[]): string {
  const rows = results.map((result) => {
    const { id, number, status, retests } = result;
    const statistic = headline(result);
    const isTold = toldAlready.some((told) => told.id === id);
    const remarks = [
      !isTold && (groundsOf(result) ?? (statistic ? undefined : result.notes?.[0])),
      retests?.length && `After ${plural(retests.length, "retest")}.`,
    ];
    return [
      `${MARKS[status]}&nbsp;${status}`,
      name(id) + (number === undefined ? "" : ` (no. ${number})`),
      statistic ? text(`${statistic.name} = ${formatValue(statistic.value)}`) : "",
      statistic ? text(formatP(statistic)) : "",
      text(remarks.filter(Boolean).join(" ")),
    ];
  });
  const width = rows.some((row) => row[4]) ? 5 : 4;
  return table(
    ["Status", "Test", "Statistic", "p", "Remarks"].slice(0, width),
    rows.map((row) => row.slice(0, width)),
  );
}
