import { formatCount, printable } from "../format.ts";
import type { Fact } from "../plugin/test.ts";
import { chiSquareTails } from "../stats/tails.ts";
import type { ResultDocument, StatisticRecord, TestResult } from "./document.ts";
import { formatTail, formatValue } from "./numbers.ts";
import { plainTable, wrap } from "./terminal-table.ts";

const INDENT = "  ";
const LABEL_WIDTH = 12;
const LONGEST_FACT = 200;

/** A labelled sentence, or a table that is laid out already. */
type Step = [label: string, text: string] | string;

/** The working of every test that ran, as a textbook sets it out. */
export function renderExplanation(document: ResultDocument, width = 100): string {
  const hanging = INDENT + " ".repeat(LABEL_WIDTH);
  const line = (step: Step) =>
    typeof step === "string"
      ? `\n${step.replace(/^/gm, hanging)}\n`
      : wrap(INDENT + step[0].padEnd(LABEL_WIDTH) + printable(step[1]), width, hanging);
  const sections = document.results
    .filter(({ skip }) => skip !== "other-shard")
    .map((result) =>
      [printable(`${result.id}: ${result.summary}`), ...stepsOf(result, document).map(line)].join("\n"),
    );
  const family = familyNote(document);
  return `${[...sections, ...(family ? [wrap(family, width)] : [])].join("\n\n")}\n`;
}

function stepsOf(result: TestResult, document: ResultDocument): Step[] {
  const { status, reason, hypothesis, params, words, notes = [], facts = {}, statistics, retests = [] } = result;
  if (status === "skipped" || status === "error")
    return [[status === "error" ? "Error" : "Skipped", reason ?? ""]];
  const settings = listed(params);
  const data = [words > 0 && `${formatCount(words)} numbers read`, settings].filter(Boolean).join("; ");
  const steps: Step[] = [
    ["Hypothesis", hypothesis ?? ""],
    ["Data", data],
    // A test's notes put its facts into words.
    ...(notes.length > 0 ? notes : [listed(facts)]).map((note, i): Step => [i === 0 ? "Working" : "", note]),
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
  const steps: Step[] = [
    ...(classes ? [classTable(classes, value)] : []),
    ["Statistic", `${name} = ${formatValue(value)}${about.length > 0 ? ` (${about.join("; ")})` : ""}`],
  ];
  if (!decision) return [...steps, ["p-value", formatValue(statistic.p)]];

  const { alpha, rejects, p, rejected, low, high } = decision;
  const limits = [
    low !== undefined && rejects !== "right" && `below ${formatValue(low)}`,
    high !== undefined && rejects !== "left" && `above ${formatValue(high)}`,
  ].filter(Boolean);
  const side = rejects === "both" ? "two-sided" : `${rejects} tail`;
  return [
    ...steps,
    ["Critical", limits.length > 0 ? `at alpha ${alpha}, reject ${limits.join(" or ")}` : ""],
    ["p-value", `${decisiveP(statistic, rejects, p)} (${side})${tabled(statistic)}`],
    ["Decision", rejected ? `p ≤ ${alpha}: reject the hypothesis` : `p > ${alpha}: do not reject the hypothesis`],
  ];
}

/** What a student who looks the value up will find, where the test used a better law than the table's. */
function tabled({ value, df, law }: StatisticRecord): string {
  if (df === undefined || law === undefined || law === "chi-square" || typeof value !== "number") return "";
  const p = Math.exp(chiSquareTails(value, df).logRight);
  return p < 1e-10 ? "" : `; a chi-square table gives ${formatValue(p)}, which is too small for this sample`;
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
    .filter(({ status }) => status !== "skipped" && status !== "error")
    .flatMap(({ statistics }) => statistics.flatMap(({ decision }) => decision ?? []));
  if (alpha === undefined || decisions.length < 2) return undefined;
  const count = decisions.length;
  const rejected = decisions.filter((each) => each.rejected).length;
  return `Taken alone, ${rejected} of ${count} statistics ${rejected === 1 ? "rejects" : "reject"}; a sound source averages up to ${formatValue(count * alpha)}. So that the whole run has level ${alpha}, Holm's method fails a test only if the smallest p is at most ${alpha}/${count} = ${Number((alpha / count).toPrecision(3))}, then holds the next against ${alpha}/${count - 1}, and so on.`;
}
