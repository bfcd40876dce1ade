import { formatCount, formatSeconds } from "../../format.ts";
import type { Reading, StatisticRecord, TestResult } from "../document.ts";
import { markup, type Content, type Markup } from "../markup.ts";
import { formatP, formatValue } from "../numbers.ts";
import { factText, groundsOf, headline, plural, tally, tellingStatistic, worstFirst } from "../phrases.ts";
import { factView, isNothing } from "./facts.ts";
import { definitions, pill, table } from "./parts.ts";
import { resultCharts, shadeOf } from "./statistic-charts.ts";
import { tailPosition } from "./tail-scale.ts";

/** The chart has every seed; the table has this many, the worst first. */
const MOST_SEED_ROWS = 32;

/** One line of the p-value table, which opens to the whole result. It is a `details`, so it needs no script. */
export function resultRow(result: TestResult, anchor: string): Markup {
  const { id, number, status, summary } = result;
  const statistic = tellingStatistic(result);
  const place = statistic && (50 + 50 * tailPosition(statistic)).toFixed(1);
  const measured = statistic
    ? markup`<span class="statistic">${statistic.name} <b>${formatValue(statistic.value)}</b><small>${rowRemark(result)}</small></span>
<span class="p">${formatP(statistic)}</span><span class="gauge" aria-hidden="true"><i style="left:${place}%"></i></span>`
    : markup`<span class="instead">${groundsOf(result) ?? result.notes?.[0] ?? factsRemark(result)}</span>`;
  return markup`<details class="result ${status}" id="${anchor}">
<summary class="row">${pill(status)}<span class="test"><b>${id}</b>${number !== undefined && markup` <span class="number">no. ${number}</span>`}<small>${summary}</small></span>
${measured}</summary>
<div class="body">${resultBody(result)}</div>
</details>
`;
}

function factsRemark({ facts, bySeed }: TestResult): string | undefined {
  if (bySeed) return `No flaw found in ${plural(bySeed.length, "seed")}.`;
  return facts && (Object.values(facts).some(isNothing) ? "No flaw found." : factText(facts));
}

function rowRemark({ status, statistics, retests, bySeed }: TestResult): string {
  const remarks = [
    statistics.length > 1 && `the most extreme of ${statistics.length}`,
    retests?.length && `then ${plural(retests.length, "retest")}`,
    status === "pass" && statistics.some(({ decision }) => decision?.rejected) && "rejected if taken alone",
    bySeed && plural(bySeed.length, "seed"),
  ];
  return remarks.filter(Boolean).join("; ");
}

function resultBody(result: TestResult): Content {
  const { about, meaning, hypothesis, facts, params, words, offset } = result;
  const grounds = groundsOf(result);
  const notes = (result.notes ?? []).filter((note) => note !== grounds);
  const charts = resultCharts(result);
  return [
    grounds && markup`<p class="grounds"><strong>${grounds}</strong> ${result.status === "fail" && meaning}</p>`,
    definitions([
      ["Checks", about ? withCode(about.statistic.replace(/^None: an /, "An ")) : result.summary],
      ["Catches", about && withCode(about.catches)],
      ["Hypothesis", hypothesis],
      ["Parameters", factText(params)],
      [
        "Data",
        words > 0 && `${formatCount(words)} numbers${offset > 0 ? `, from position ${formatCount(offset)}` : ""}`,
      ],
      ["Plugin", `${result.test}, version ${result.testVersion}; ran for ${formatSeconds(result.seconds)}`],
    ]),
    result.statistics.length > 0 && statisticsTable(result),
    notes.length > 0 && markup`<ul class="notes">${notes.map((note) => markup`<li>${note}</li>`)}</ul>`,
    facts && markup`<h3>Exact findings</h3>${factView(facts)}`,
    charts.length > 0 && markup`<div class="figures two">${charts}</div>`,
    seedTable(result),
  ];
}

/** A plugin's description marks the names of its parameters with backticks. */
function withCode(text: string): Content {
  return text.split(/`([^`]+)`/).map((part, i) => (i % 2 ? markup`<code>${part}</code>` : part));
}

function statisticsTable(result: TestResult): Markup {
  const { retests = [], status } = result;
  const rows = [result, ...retests].flatMap((reading: Reading, i) =>
    reading.statistics.map((statistic) => [
      markup`${statistic.name}${i > 0 && markup` <span class="number">retest ${i}</span>`}`,
      formatValue(statistic.value),
      markup`<b class="ink ${shadeOf(statistic, { ...reading, status })}">${formatP(statistic)}</b>`,
      lawText(statistic),
      decisionText(statistic),
    ]),
  );
  return table(["Statistic", "Value", "p", "For a sound source", "Taken alone"], rows);
}

function lawText({ law, df, expected, shape }: StatisticRecord): string {
  const parts = [
    law,
    df !== undefined && `${formatCount(df)} df`,
    expected !== undefined && `mean ${formatValue(expected)}`,
    shape === "bound" && "p is a bound",
  ];
  return parts.filter(Boolean).join(", ");
}

function decisionText({ decision }: StatisticRecord): string | undefined {
  if (!decision) return undefined;
  const limits = [decision.low, decision.high].flatMap((limit) => (limit === undefined ? [] : formatValue(limit)));
  const critical = limits.length > 0 ? ` (critical: ${limits.join(", ")})` : "";
  return `${decision.rejected ? "rejected" : "not rejected"} at ${decision.alpha}${critical}`;
}

function seedTable({ bySeed }: TestResult): Content {
  if (!bySeed) return undefined;
  const rows = worstFirst(bySeed)
    .slice(0, MOST_SEED_ROWS)
    .map((each, i, shown) => {
      const statistic = headline(each);
      const p = statistic && markup`<span class="whole">${formatP(statistic)}</span>`;
      const grounds = groundsOf(each);
      const isRepeat = grounds && i > 0 && groundsOf(shown[i - 1]) === grounds;
      const retested = each.retests?.length ? `After ${plural(each.retests.length, "retest")}.` : undefined;
      return [each.seed, pill(each.status), statistic?.name, p, isRepeat ? "The same." : (grounds ?? retested)];
    });
  const counts = tally(bySeed).map(({ text }) => text);
  const more = bySeed.length - rows.length;
  return markup`<h3>Seeds: ${counts.join(", ")}</h3>${table(["Seed", "Status", "Statistic", "p", "Remarks"], rows)}
${more > 0 && markup`<p class="aside">And ${formatCount(more)} more, none worse than these.</p>`}`;
}
