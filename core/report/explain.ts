import { formatCount, printable } from "../format.ts";
import type { Fact } from "../plugin/test.ts";
import { chiSquareStatistic, normalStatistic } from "../stats/laws.ts";
import type { ResultDocument, StatisticRecord, TestResult } from "./document.ts";
import { formatTail, formatValue } from "./numbers.ts";
import { factTables } from "./terminal-analysis.ts";
import { plainTable, wrap } from "./terminal-table.ts";

const INDENT = "  ";
const LABEL_WIDTH = 12;
const LONGEST_FACT = 200;
const SIZE_LIMITS = ["samples", "maxValues"];
/** A longer table of classes that are lumped together shows nothing of the statistic. */
const MOST_LUMPED_ROWS = 20;

type Decision = NonNullable<StatisticRecord["decision"]>;

/** A labelled sentence, or a table that is laid out already. */
type Step = [label: string, text: string] | string;

/** The working of every test that ran, as a textbook sets it out. The report gives the reasons of the others. */
export function renderExplanation(document: ResultDocument, width = 100): string {
  const hanging = INDENT + " ".repeat(LABEL_WIDTH);
  const line = (step: Step) =>
    typeof step === "string"
      ? `\n${step.replace(/^/gm, hanging)}\n`
      : wrap(INDENT + step[0].padEnd(LABEL_WIDTH) + printable(step[1]), width, hanging);
  const sections = document.results
    .filter(ran)
    .map((result) =>
      [printable(`${result.id}: ${result.summary}`), ...stepsOf(result, document).map(line)].join("\n"),
    );
  const family = familyNote(document);
  const text = [...sections, ...(family ? [wrap(family, width)] : [])].join("\n\n");
  return `${text.replaceAll("\n\n\n", "\n\n")}\n`;
}

const ran = ({ status }: TestResult) => status !== "skipped" && status !== "error";

function stepsOf(result: TestResult, document: ResultDocument): Step[] {
  const { hypothesis, params, words, notes = [], facts = {}, statistics, retests = [] } = result;
  const isTheory = words === 0 && statistics.length === 0;
  // A limit that the source fell short of played no part, and would be taken for the size of the sample.
  const settings = Object.entries(params).filter(
    ([name, value]) => !(SIZE_LIMITS.includes(name) && Number(value) > document.draws),
  );
  const steps: Step[] = [
    ["Hypothesis", hypothesis ?? ""],
    ["Data", words > 0 ? `${formatCount(words)} numbers` : ""],
    ["Settings", listed(Object.fromEntries(settings))],
    // A test's notes put its facts into words.
    ...(notes.length > 0 || isTheory ? notes : [listed(facts)]).map((note, i): Step => [
      i === 0 ? "Working" : "",
      note,
    ]),
    ...(isTheory ? factTables(facts, (text) => text) : []),
    ...statistics.flatMap(statisticSteps),
    ...retests.map((retest, i): Step => [`Retest ${i + 1}`, retest.statistics.map(brief).join("; ")]),
    ["Result", resultOf(result, document)],
  ];
  return steps.filter((step) => typeof step === "string" || step[1] !== "");
}

function listed(entries: Record<string, Fact>): string {
  return Object.entries(entries)
    .map(([name, value]) => {
      const text = typeof value === "string" ? value : JSON.stringify(value);
      return `${name} = ${text.length > LONGEST_FACT ? `${text.slice(0, LONGEST_FACT)}…` : text}`;
    })
    .join(", ");
}

function brief({ name, value, p }: StatisticRecord): string {
  return `${name} = ${formatValue(value)}, p = ${formatValue(p)}`;
}

function statisticSteps(statistic: StatisticRecord): Step[] {
  const { name, value, law, df, expected, classes, decision } = statistic;
  const about = [
    df !== undefined && `${formatCount(df)} ${df === 1 ? "degree" : "degrees"} of freedom`,
    expected !== undefined && `expected ${formatValue(expected)}`,
    law && law !== name && `law: ${law}`,
  ].filter(Boolean);
  const isLumped = classes && df !== undefined && classes.labels.length <= df;
  const steps: Step[] = [
    ...(classes && !(isLumped && classes.labels.length > MOST_LUMPED_ROWS) ? [classTable(classes, value)] : []),
    ["Statistic", `${name} = ${formatValue(value)}${about.length > 0 ? ` (${about.join("; ")})` : ""}`],
  ];
  if (!decision) return [...steps, ["p-value", formatValue(statistic.p)]];

  const { alpha, rejects, p, rejected } = decision;
  const limits = region(decision);
  const lookedUp = byTable(statistic, decision);
  const side = rejects === "both" ? "two-sided" : `${rejects} tail`;
  return [
    ...steps,
    ["Critical", limits && `at alpha ${alpha}, reject ${limits}${lookedUp.limits}`],
    ["p-value", `${decisiveP(statistic, rejects, p)} (${side})${lookedUp.p}`],
    ["Decision", rejected ? `p ≤ ${alpha}: reject the hypothesis` : `p > ${alpha}: do not reject the hypothesis`],
  ];
}

/** The values that reject, such as `below -1.96 or above 1.96`. */
function region({ low, high, rejects }: Decision): string {
  const limits = [
    low !== undefined && rejects !== "right" && `below ${formatValue(low)}`,
    high !== undefined && rejects !== "left" && `above ${formatValue(high)}`,
  ];
  return limits.filter(Boolean).join(" or ");
}

/** Clauses on what a student who looks the value up will find, where the test used a better law than the table's. */
function byTable({ value, df, law }: StatisticRecord, { alpha, rejects, p, low, high }: Decision) {
  const isNormal = law === "normal" || law === "saddlepoint";
  if (typeof value !== "number" || (isNormal ? rejects !== "both" : df === undefined || rejects !== "right")) {
    return { limits: "", p: "" };
  }
  const table = df === undefined ? normalStatistic(value) : chiSquareStatistic(value, df);
  const point = table.critical?.(alpha).high ?? Infinity;
  const tail = Math.exp(isNormal ? Math.LN2 + Math.min(table.logLeft, table.logRight) : table.logRight);
  const clause = (differs: boolean, figure: string) =>
    differs ? `; a ${table.law} table gives ${figure}, which is too small for this sample` : "";
  return {
    limits: clause(
      Math.max(high ?? 0, -(low ?? 0)) > 1.0001 * point,
      `${isNormal ? "±" : ""}${formatValue(point)}`,
    ),
    p: clause(tail > 1e-10 && p > 1.01 * tail, formatValue(tail)),
  };
}

/** From the logarithms where p itself has rounded to 0. */
function decisiveP({ log10Left, log10Right, shape }: StatisticRecord, rejects: string, p: number): string {
  const both = Math.min(log10Left, log10Right) + Math.log10(2);
  const text = p >= 1e-4 ? formatValue(p) : formatTail({ left: log10Left, right: log10Right }[rejects] ?? both);
  return shape === "bound" && p === 1 ? "up to 1" : text;
}

function classTable(
  { labels, observed, expected }: NonNullable<StatisticRecord["classes"]>,
  value: StatisticRecord["value"],
): string {
  const sum = (terms: number[]) => terms.reduce((a, b) => a + b, 0);
  const rounded = (x: number, places: number) =>
    Math.abs(x) < 1e15 ? x.toFixed(places).replace(/^-(?=[0.]+$)/, "") : formatValue(x);
  const terms = observed.map((count, i) => (count - expected[i]) ** 2 / expected[i]);
  // Grouped classes, and statistics other than Pearson's, are not the sum of these terms.
  const addsUp = Math.abs(sum(terms) - Number(value)) <= 1e-5 * (1 + Number(value));
  const row = (label: string, seen: number, mean: number, term: number) => [
    printable(label),
    formatValue(seen),
    rounded(mean, mean > 0 && mean < 0.1 ? 4 : 2),
    rounded(seen - mean, 2),
    ...(addsUp ? [rounded(term, 3)] : []),
  ];
  const head = ["class", "observed", "expected", "O − E", ...(addsUp ? ["(O − E)²/E"] : [])];
  const rows = labels.map((label, i) => row(label, observed[i], expected[i], terms[i]));
  return plainTable(
    [head, ...rows, row("total", sum(observed), sum(expected), sum(terms))],
    head.map((_, column) => (column === 0 ? "left" : "right")),
  );
}

/** The status, and why where it differs from the statistics' own decisions. */
function resultOf({ status, statistics, finding, notes, retests }: TestResult, { alpha }: ResultDocument): string {
  if (status === "fail") return finding && !notes?.includes(finding) ? `fail. ${finding}` : "fail";
  if (status === "suspect") return "suspect: a tail is below 0.001, and there was no fresh data to settle it";
  if (retests) return "pass: the retest on fresh data cleared it";
  if (!statistics.some(({ decision }) => decision?.rejected)) return "pass";
  return alpha === undefined
    ? "pass: rejected alone, but this battery retests only a tail below 0.001"
    : "pass: rejected alone, but not once the other statistics are allowed for";
}

function familyNote({ alpha, results }: ResultDocument): string | undefined {
  const decisions = results
    .filter(ran)
    .flatMap(({ statistics }) => statistics.flatMap(({ decision }) => decision ?? []));
  if (alpha === undefined || decisions.length < 2) return undefined;
  const count = decisions.length;
  const rejected = decisions.filter((each) => each.rejected).length;
  return `Taken alone, ${rejected} of ${count} statistics ${rejected === 1 ? "rejects" : "reject"}; a sound source averages up to ${formatValue(count * alpha)}. So that the whole run has level ${alpha}, Holm's method fails a test only if the smallest p is at most ${alpha}/${count} = ${Number((alpha / count).toPrecision(3))}, then holds the next against ${alpha}/${count - 1}, and so on.`;
}
