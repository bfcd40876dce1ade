import { expect, test } from "vitest";
import { documentOf, HOSTILE, HOSTILE_SHOWN, hostileDocument, result } from "../../../test/support/documents.ts";
import { compareRuns } from "./comparison.ts";
import { renderComparisonMarkdown } from "./markdown.ts";
import { renderComparisonText } from "./terminal.ts";

const compare = (...runs) =>
  compareRuns(runs.map((results, i) => ({ name: `${i + 1}.json`, document: documentOf("pass", results) })));

test.each([
  ["pass fail", "regressed"],
  ["suspect fail", "regressed"],
  ["pass fail fail", "regressed"],
  ["pass fail pass", undefined],
  ["fail pass fail", undefined],
  ["pass suspect", undefined],
  ["skipped fail", undefined],
  ["absent fail", undefined],
  ["fail pass", "fixed"],
  ["pass error", "unjudged"],
  ["pass skipped", "unjudged"],
  ["pass absent", "unjudged"],
])("%s is %s", (history, change) => {
  const comparison = compare(
    ...history.split(" ").map((status) => (status === "absent" ? [] : [result("a", status)])),
  );
  expect(comparison.rows[0].change).toBe(change);
  expect(comparison.regressed).toBe(change === "regressed");
  expect(comparison.warnings).toHaveLength(change === "unjudged" ? 1 : 0);
});

test("matches tests by id, and puts regressions first", () => {
  const { rows, summary } = compare(
    [result("a", "fail"), result("b", "pass")],
    [result("c", "fail"), result("b", "fail"), result("a", "pass")],
  );
  expect(rows.map(({ id }) => id)).toEqual(["b", "a", "c"]);
  expect(summary).toBe("2.json fails 1 test that 1.json passed: b. It passes 1 test that 1.json failed.");
});

test("says when the runs are not alike", () => {
  const { warnings } = compare([result("a", "pass")], [result("a", "pass", { params: { samples: 5 } })]);
  expect(warnings).toEqual(["The parameters or the version of a test differ between the runs: a."]);
  expect(compare([result("a", "pass")], [result("b", "fail")]).summary).toMatch(/^Nothing to compare/);
});

test("names stay text", () => {
  const run = { name: HOSTILE, document: hostileDocument() };
  const comparison = compareRuns([run, run]);
  const terminal = renderComparisonText(comparison, { colour: false });
  expect(terminal).toContain(HOSTILE_SHOWN);
  expect(terminal).not.toContain("\u001b");
  const report = renderComparisonMarkdown(comparison);
  for (const part of ["\u001b", "<img", "a|b"]) expect(report).not.toContain(part);
});
