import type { TestResult } from "../document.ts";
import { markup, type Content } from "../markup.ts";
import { htmlPage, pill, table } from "../page/parts.ts";
import { groundsOf } from "../phrases.ts";
import { pOf, runLines, type Change, type Comparison, type Run } from "./comparison.ts";

const TONES: Record<Change, string> = { regressed: "fail", fixed: "better", unjudged: "suspect" };

export function renderComparisonPage({ runs, rows, regressed, summary, warnings }: Comparison): string {
  const heads = runs.map(
    (run) => markup`<b>${run.name}</b>${runLines(run).map((line) => markup`<small>${line}</small>`)}`,
  );
  const verdicts = [markup`<b>Verdict</b>`, ...runs.map(({ document }) => pill(document.verdict)), undefined];
  const body = rows.map(({ id, results, change }) => [
    markup`<b>${id}</b><small>${results.find(Boolean)!.summary}</small>`,
    ...results.map(cell),
    change && markup`<b class="ink ${TONES[change]}">${change}</b>`,
  ]);
  const title = `${runs.length} runs compared`;
  const tone = regressed ? "fail" : warnings.length > 0 ? "incomplete" : "skipped";
  return htmlPage(
    title,
    markup`<main>
<header class="${tone}"><p class="eyebrow"><b>rngcrush</b> compare</p>
<h1>${regressed && markup`<span class="verdict">regressed</span> `}<span>${title}</span></h1>
<p class="lead">${summary}</p></header>
${warnings.map((warning) => markup`<p class="note">${warning}</p>`)}
<section class="comparison">${table(["Test", ...heads, "Change"], [verdicts, ...body])}</section>
<p class="aside">Each cell has the test’s most extreme p-value. Between two passes, a larger p does not mean a better generator.</p>
${runs.map(findings)}
</main>`,
  );
}

function cell(result: TestResult | undefined): Content {
  if (!result) return markup`<span class="aside">not run</span>`;
  return markup`<span title="${groundsOf(result)}">${pill(result.status)} <span class="whole">${pOf(result)}</span></span>`;
}

function findings({ name, document }: Run): Content {
  if (document.verdict === "pass") return undefined;
  const items = document.diagnosis.map(
    ({ id, finding }) => markup`<li>${finding} <span class="number">${id}</span></li>`,
  );
  return markup`<section><h2>${name} ${pill(document.verdict)}</h2><p>${document.summary}</p><ul class="notes">${items}</ul></section>`;
}
