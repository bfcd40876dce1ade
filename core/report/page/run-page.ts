import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { formatSeconds } from "../../format.ts";
import { compiledPath } from "../../product.ts";
import type { ResultDocument } from "../document.ts";
import { Markup, markup, type Content } from "../markup.ts";
import { ownResults, plural, runFacts, runTitle, seedPhrase, sourceName, tally, worstFirst } from "../phrases.ts";
import { definitions, htmlPage, pill } from "./parts.ts";
import { pictures } from "./pictures.ts";
import { resultRow } from "./result-row.ts";

/** The report as one HTML file that needs nothing else. */
export function renderPage(document: ResultDocument): string {
  // The browser hashes the script after making its line ends uniform.
  const script = readFileSync(compiledPath("page.js"), "utf8").replaceAll("\r\n", "\n");
  const body = markup`<main>
${header(document)}
${diagnosis(document)}
${results(document)}
${pictures(document)}
<section id="run"><h2>The run</h2>
${definitions([...runFacts(document), ["To repeat it", document.command && markup`<code>${document.command}</code>`]])}
</section>
</main>
<script>${new Markup(script)}</script>`;
  const title = `${document.verdict.toUpperCase()}: ${runTitle(document)}`;
  return htmlPage(title, body, createHash("sha256").update(script).digest("base64"));
}

/** By position, since an id may hold anything. */
function anchorOf({ results }: ResultDocument, id: string): string {
  return `test-${results.findIndex((result) => result.id === id) + 1}`;
}

function header(document: ResultDocument): Markup {
  const { verdict, battery, source, draws } = document;
  const facts = [
    battery.name,
    seedPhrase(document),
    draws > 0 && plural(draws, "draw"),
    formatSeconds(document.seconds),
  ];
  return markup`<header class="${verdict}">
<p class="eyebrow"><b>rngcrush</b> ${facts.filter(Boolean).join(" · ")}</p>
<h1><span class="verdict">${verdict}</span> <span>${sourceName(document)}</span></h1>
<p class="lead">${document.summary}</p>
</header>
${source.notes.map((note) => markup`<p class="note">${note}</p>`)}`;
}

function diagnosis(document: ResultDocument): Content {
  const advice = document.advice && markup`<p class="advice">${document.advice}</p>`;
  if (document.diagnosis.length === 0) return advice;
  const items = document.diagnosis.map(
    ({ id, finding, meaning }) =>
      markup`<li><a href="#${anchorOf(document, id)}">${id}</a><p>${finding}<small>${meaning}</small></p></li>`,
  );
  return markup`<section id="diagnosis"><h2>What is wrong</h2><ol>${items}</ol>${advice}</section>`;
}

function results(document: ResultDocument): Content {
  const { alpha } = document;
  const results = ownResults(document);
  if (results.length === 0) return undefined;
  const isExact = results.every(({ statistics }) => statistics.length === 0);
  const rule =
    alpha === undefined
      ? document.seeds
        ? "Each statistic is judged across the seeds, by the uniformity of their p-values and by the worst of them. Below 1e-3 it is suspect; below 1e-10 it fails."
        : "A p-value near 0 or near 1 is bad. Within 1e-3 of either end it is suspect, and is retested if there is fresh data; within 1e-10 it fails."
      : `Judged at alpha = ${alpha} over all the statistics together (Holm). Open a test for its decision taken alone.`;
  return markup`<section id="results">
<div class="bar"><h2>${plural(results.length, "test")}</h2>
<p class="tally">${tally(results).map(({ status, text }) => pill(status, text))}</p>
<div class="tools" hidden><input type="search" placeholder="Filter" aria-label="Filter the tests"><button type="button">Open all</button></div></div>
<div class="results${alpha !== undefined && " at-alpha"}${isExact && " exact"}">
<div class="row head" aria-hidden="true"><span>Status</span><span>Test</span><span class="statistic">Statistic</span><span class="p">p</span><span class="ends"><span>0</span><span>½</span><span>1</span></span></div>
${worstFirst(results).map((result) => resultRow(result, anchorOf(document, result.id)))}
<p class="aside no-match" role="status" hidden>No test matches the filter.</p>
</div>
${!isExact && markup`<p class="aside">${rule}</p>`}
</section>`;
}
