import { isDeepStrictEqual } from "node:util";
import type { ResultDocument, TestResult } from "../document.ts";
import { formatP } from "../numbers.ts";
import { ownResults, plural, seedPhrase, sourceName, tellingStatistic } from "../phrases.ts";

export interface Run {
  /** The file that it was read from. */
  name: string;
  document: ResultDocument;
}

/** From the first run to the last. `unjudged`: the first passed it, and the last has no verdict on it. */
export type Change = "regressed" | "fixed" | "unjudged";

export interface Row {
  id: string;
  /** One for each run; undefined where the run lacks the test. */
  results: (TestResult | undefined)[];
  change?: Change;
}

/** Tests against runs. */
export interface Comparison {
  runs: Run[];
  /** Regressions first; otherwise in the batteries' order. */
  rows: Row[];
  regressed: boolean;
  summary: string;
  /** Reasons to take the comparison with care. */
  warnings: string[];
}

/** A suspect does not fail its run, so one that later fails is a regression. */
const passed = (result?: TestResult) => result?.status === "pass" || result?.status === "suspect";
const failed = (result?: TestResult) => result?.status === "fail";

function changeOf(first?: TestResult, last?: TestResult): Change | undefined {
  if (passed(first)) return failed(last) ? "regressed" : passed(last) ? undefined : "unjudged";
  return failed(first) && passed(last) ? "fixed" : undefined;
}

export function compareRuns(runs: Run[]): Comparison {
  const byId = runs.map(({ document }) => new Map(ownResults(document).map((result) => [result.id, result])));
  const rows = [...new Set(byId.flatMap((results) => [...results.keys()]))].map((id): Row => {
    const results = byId.map((run) => run.get(id));
    return { id, results, change: changeOf(results[0], results.at(-1)) };
  });
  const regressions = rows.filter(({ change }) => change === "regressed");
  return {
    runs,
    rows: [...regressions, ...rows.filter(({ change }) => change !== "regressed")],
    regressed: regressions.length > 0,
    summary: summaryOf(runs, rows),
    warnings: warningsOf(runs, rows),
  };
}

function listed(rows: Row[]): string {
  const ids = rows.slice(0, 5).map(({ id }) => id);
  return ids.join(", ") + (rows.length > ids.length ? ` and ${rows.length - ids.length} more` : "");
}

function summaryOf(runs: Run[], rows: Row[]): string {
  const [first, last] = [runs[0].name, runs.at(-1)!.name];
  const [regressed, fixed] = ["regressed", "fixed"].map((kind) => rows.filter(({ change }) => change === kind));
  const judged = (result?: TestResult) => passed(result) || failed(result);
  if (!rows.some(({ results }) => judged(results[0]) && judged(results.at(-1)))) {
    return `Nothing to compare: no test was judged in both ${first} and ${last}.`;
  }
  const verdict =
    regressed.length > 0
      ? `${last} fails ${plural(regressed.length, "test")} that ${first} passed: ${listed(regressed)}.`
      : `${last} fails no test that ${first} passed.`;
  return verdict + (fixed.length > 0 ? ` It passes ${plural(fixed.length, "test")} that ${first} failed.` : "");
}

function warningsOf(runs: Run[], rows: Row[]): string[] {
  const unjudged = rows.filter(({ change }) => change === "unjudged");
  const unlike = rows.filter(({ results }) => {
    const [one, ...others] = results.flatMap((each) => (each ? [[each.test, each.testVersion, each.params]] : []));
    return others.some((other) => !isDeepStrictEqual(one, other));
  });
  const warnings = [
    unjudged.length > 0 &&
      `${runs.at(-1)!.name} has no verdict on ${plural(unjudged.length, "test")} that ${runs[0].name} passed: ${listed(unjudged)}.`,
    unlike.length > 0 && `The parameters or the version of a test differ between the runs: ${listed(unlike)}.`,
    new Set(runs.map(({ document }) => document.alpha)).size > 1 &&
      "The runs were judged at different levels (alpha).",
  ];
  return warnings.filter((warning) => warning !== false);
}

/** What tells one run from another, a short line each. */
export function runLines({ document }: Run): string[] {
  const started = document.startedAt.replace(/T(\d\d:\d\d).*Z$/, " $1");
  return [sourceName(document), seedPhrase(document) ?? [], document.battery.name, started].flat();
}

/** The p-value that speaks for a result, if it has any. */
export function pOf(result: TestResult): string {
  const statistic = tellingStatistic(result);
  return statistic ? formatP(statistic) : "";
}
