import { printable } from "../../format.ts";
import type { ResultDocument, Status } from "../document.ts";
import { markup, type Markup } from "../markup.ts";
import { runFacts } from "../phrases.ts";
import { startOf, suiteName, testCases, type TestCase } from "./cases.ts";

export function renderJunit(document: ResultDocument): string {
  const cases = testCases(document);
  const count = (status: Status) => cases.filter((each) => each.status === status).length;
  const suite = suiteName(document);
  const time = document.seconds.toFixed(3);
  const totals = markup`tests="${cases.length}" failures="${count("fail")}" errors="${count("error")}" time="${time}"`;
  // The JUnit schema's timestamps have neither fractions nor a zone.
  const timestamp = new Date(startOf(document)).toISOString().slice(0, 19);
  const properties = [["Verdict", document.verdict], ...runFacts(document)].map(
    ([label, value]) => markup`
      <property name="${label.toLowerCase().replaceAll(" ", "-")}" value="${printable(value)}"/>`,
  );
  const output = [document.summary, ...document.source.notes, document.advice ?? []].flat().map(printable);
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="rngcrush" ${totals}>
  <testsuite name="${suite}" ${totals} skipped="${count("skipped")}" timestamp="${timestamp}">
    <properties>${properties}
    </properties>${cases.map((each) => caseElement(each, suite))}
    <system-out>${output.join("\n")}</system-out>
  </testsuite>
</testsuites>
`.text;
}

function caseElement(testCase: TestCase, suite: string): Markup {
  return markup`
    <testcase name="${testCase.name}" classname="${suite}" time="${testCase.seconds.toFixed(3)}">
      ${outcomeElement(testCase)}
    </testcase>`;
}

function outcomeElement({ status, message, details }: TestCase): Markup {
  // Some dashboards show the attribute alone and some the text alone, so the message is in both.
  const text = [message ?? [], details].flat().join("\n");
  if (status === "fail") return markup`<failure type="fail" message="${message}">${text}</failure>`;
  if (status === "error") return markup`<error type="error" message="${message}">${text}</error>`;
  if (status === "skipped") return markup`<skipped message="${message}"/>`;
  return markup`<system-out>${status === "suspect" && "suspect: "}${text}</system-out>`;
}
