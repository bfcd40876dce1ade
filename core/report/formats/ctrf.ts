import type { ResultDocument } from "../document.ts";
import { isRed, startOf, suiteName, testCases, type TestCase } from "./cases.ts";

/** An error is `failed`: dashboards leave `other` green. `rawStatus` keeps the difference. */
const STATUSES = { pass: "passed", suspect: "passed", fail: "failed", error: "failed", skipped: "skipped" };

const milliseconds = (seconds: number) => Math.round(seconds * 1000);

/** The Common Test Report Format, https://ctrf.io. */
export function renderCtrf(document: ResultDocument): string {
  const { verdict, summary, battery, source, seeds, command, diagnosis } = document;
  const suite = suiteName(document);
  const tests = testCases(document).map((each) => testOf(each, suite));
  const count = (status: string) => tests.filter((test) => test.status === status).length;
  const start = startOf(document);
  const duration = milliseconds(document.seconds);
  const report = {
    reportFormat: "CTRF",
    specVersion: "0.0.0",
    timestamp: new Date(start).toISOString(),
    generatedBy: "rngcrush",
    results: {
      tool: { name: "rngcrush", version: document.versions.rngcrush },
      summary: {
        tests: tests.length,
        passed: count("passed"),
        failed: count("failed"),
        skipped: count("skipped"),
        pending: 0,
        other: 0,
        start,
        stop: start + duration,
        duration,
      },
      tests,
      environment: { reportName: suite },
      extra: { verdict, summary, battery, source, seeds, command, diagnosis },
    },
  };
  return JSON.stringify(report, null, 2) + "\n";
}

function testOf(testCase: TestCase, suite: string) {
  const { name, status, seconds, message, details, result } = testCase;
  return {
    name: name || "(unnamed)",
    status: STATUSES[status],
    rawStatus: status,
    duration: milliseconds(seconds),
    suite: [suite],
    message,
    ...(isRed(testCase) ? { trace: details.join("\n") } : { stdout: details }),
    parameters: result?.params,
    extra: result && {
      test: result.test,
      number: result.number,
      statistics: result.statistics.map((statistic) => ({ ...statistic, classes: undefined })),
      facts: result.facts,
    },
  };
}
