import { printable } from "../../format.ts";
import type { ResultDocument, Status, TestResult } from "../document.ts";
import { evidenceLines, factText, groundsOf, ownResults, runTitle } from "../phrases.ts";

/** A result as a CI dashboard sees it. */
export interface TestCase {
  name: string;
  status: Status;
  seconds: number;
  /** One line; absent for a plain pass. */
  message?: string;
  details: string[];
  result?: TestResult;
}

export function suiteName(document: ResultDocument): string {
  return printable(`rngcrush ${runTitle(document)}`);
}

/**
 * Dashboards know no run-wide verdict, and count skips as green. So a run that did not pass, though no test failed
 * or broke, gets one more case, in error.
 */
export function testCases(document: ResultDocument): TestCase[] {
  const replay = document.command ? [`To repeat the run: ${document.command}`] : [];
  const cases = ownResults(document).map((each) => caseOf(each, replay));
  if (document.verdict !== "pass" && !cases.some(isRed)) {
    cases.push({
      name: "(whole run)",
      status: document.verdict === "fail" ? "fail" : "error",
      seconds: 0,
      message: printable(document.summary),
      details: [`verdict: ${document.verdict}`, document.advice ?? [], replay].flat().map(printable),
    });
  }
  return cases;
}

export function isRed({ status }: { status: Status }): boolean {
  return status === "fail" || status === "error";
}

function caseOf(result: TestResult, replay: string[]): TestCase {
  const message = groundsOf(result);
  const params = factText(result.params);
  const details = [
    (result.status === "fail" && result.meaning) || [],
    `${result.summary}${params && ` (${params})`}`,
    evidenceLines(result),
    isRed(result) ? replay : [],
  ];
  return {
    name: printable(result.id),
    status: result.status,
    seconds: result.seconds,
    message: message && printable(message),
    details: details.flat().map(printable),
    result,
  };
}

/** When the run began, in milliseconds since 1970. */
export function startOf({ startedAt }: ResultDocument): number {
  return Date.parse(startedAt) || 0;
}
