import type { Status, Verdict } from "../document.ts";
import { blocks, MARKS, name, table, text } from "../formats/markdown-text.ts";
import { pOf, runLines, type Comparison } from "./comparison.ts";

const word = (status: Status | Verdict) => `${MARKS[status]}&nbsp;${status}`;

export function renderComparisonMarkdown({ runs, rows, regressed, summary, warnings }: Comparison): string {
  const body = rows.map(({ id, results, change = "" }) => [
    name(id),
    ...results.map((result) => (result ? `${word(result.status)} ${text(pOf(result))}` : "–")),
    change,
  ]);
  const report = blocks(
    `## ${regressed ? `${MARKS.fail} ` : ""}rngcrush: ${runs.length} runs compared`,
    text(summary),
    ...warnings.map((warning) => `> ${text(warning)}`),
    table(
      ["Test", ...runs.map((run) => name(run.name)), "Change"],
      [
        ["**Run**", ...runs.map((run) => text(runLines(run).join(", "))), ""],
        ["**Verdict**", ...runs.map(({ document }) => word(document.verdict)), ""],
        ...body,
      ],
    ),
  );
  return report + "\n";
}
