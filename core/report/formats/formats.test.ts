import { Ajv } from "ajv";
import { calculateSummary, parse as parseCtrf, validateStrict } from "ctrf";
import fc from "fast-check";
import { parse as parseJunit } from "junit2json";
import MarkdownIt from "markdown-it";
import { describe, expect, test } from "vitest";
import schema from "../../../schemas/result.schema.json";
import * as made from "../../../test/support/documents.ts";
import { printable } from "../../format.ts";
import { formatP, formatValue } from "../numbers.ts";
import { name, table, text } from "./markdown-text.ts";

const { documentOf, HOSTILE_SHOWN, HUGE_SEED, reportOf, result, statistic } = made;

const isResult = new Ajv().compile(schema);
const junit = async (document) => (await parseJunit(await reportOf(document, ".xml"))).testsuite[0];
async function ctrf(document) {
  const report = parseCtrf(await reportOf(document, ".ctrf.json"));
  validateStrict(report);
  return report.results;
}
const markdown = new MarkdownIt({ html: true });
const inlineTokens = (source) =>
  markdown.parse(source, {}).flatMap(({ children }) => (children ? [children] : []));
const shownText = (tokens) => tokens.map(({ content }) => content).join("");

const passing = result("a", "pass");
const stopped = result("b", "skipped", { skip: "interrupted", reason: "The run was stopped." });
const short = result("b", "skipped", { skip: "short-source" });

// The counts are JUnit's tests, failures, errors and skipped.
describe.each([
  ["a pass", documentOf("pass", [passing, result("b", "suspect")]), [2, 0, 0, 0]],
  ["a failure", documentOf("fail", [passing, result("b", "fail")]), [2, 1, 0, 0]],
  ["a skip", documentOf("pass", [passing, result("b", "skipped")]), [2, 0, 0, 1]],
  ["an error", documentOf("error", [passing, result("b", "error")]), [2, 0, 1, 0]],
  ["an interrupted run", documentOf("incomplete", [passing, stopped], { interrupted: true }), [3, 0, 1, 1]],
  ["a short source", documentOf("incomplete", [passing, short]), [3, 0, 1, 1]],
  ["a run of nothing", documentOf("incomplete", []), [1, 0, 1, 0]],
  ["a run that broke between tests", documentOf("error", [passing]), [2, 0, 1, 0]],
  ["a shard", documentOf("pass", [passing, result("b", "skipped", { skip: "other-shard" })]), [1, 0, 0, 0]],
])("%s", (_, document, [tests, failures, errors, skipped]) => {
  test("is valid JSON by our schema", async () => {
    const written = JSON.parse(await reportOf(document, ".json"));
    expect(isResult(written)).toBe(true);
    expect(written).toEqual(document);
  });

  test("is read back as JUnit", async () => {
    const suite = await junit(document);
    expect(suite).toMatchObject({ tests, failures, errors, skipped, time: 1.5, timestamp: "2026-01-02T03:04:05" });
    const having = (child) => suite.testcase.filter((each) => each[child]).length;
    expect(["name", "failure", "error", "skipped"].map(having)).toEqual([tests, failures, errors, skipped]);
  });

  test("is read back as CTRF", async () => {
    const results = await ctrf(document);
    const counts = { tests, failed: failures + errors, skipped, passed: tests - failures - errors - skipped };
    expect(results.summary).toMatchObject({ ...counts, start: 1767323045678, stop: 1767323047178 });
    expect(calculateSummary(results.tests)).toMatchObject(counts);
  });

  test("has its verdict in the Markdown's heading and on the badge", async () => {
    expect((await reportOf(document, ".md")).split("\n")[0]).toContain(document.verdict.toUpperCase());
    expect(await reportOf(document, ".svg")).toContain(`<title>rngcrush mine: ${document.verdict}`);
  });
});

test("a failure carries its finding, its retests and the command that repeats it", async () => {
  const retests = [{ offset: 400, words: 400, statistics: [statistic(1e-9, { value: 41.5 })] }];
  const document = documentOf("fail", [result("b", "fail", { retests })]);
  const [{ message, inner }] = (await junit(document)).testcase[0].failure;
  const [fromCtrf] = (await ctrf(document)).tests;
  expect([message, fromCtrf.message]).toEqual(["The gaps are too short.", "The gaps are too short."]);
  for (const details of [inner, fromCtrf.trace]) {
    expect(details).toContain("retest 1: chi-square = 41.5");
    expect(details).toContain("rngcrush run mine rng --seed 7");
  }
});

test("p = 0, infinite statistics and a huge seed survive every format", async () => {
  const document = made.extremeDocument();
  const statistics = document.results.map((each) => each.statistics[0]);
  expect(JSON.parse(await reportOf(document, ".json"))).toEqual(document);
  const { tests, extra } = await ctrf(document);
  expect(tests.map((each) => each.extra.statistics[0])).toEqual(statistics);
  expect(extra.source.seed).toBe(HUGE_SEED);
  const texts = [
    (await reportOf(document, ".xml")).replaceAll("&lt;", "<").replaceAll("&gt;", ">"),
    shownText(inlineTokens(await reportOf(document, ".md")).flat()),
  ];
  for (const shown of texts) {
    for (const part of [HUGE_SEED, ...statistics.flatMap((each) => [formatValue(each.value), formatP(each)])]) {
      expect(shown).toContain(part);
    }
    expect(shown).not.toMatch(/NaN|undefined|null/);
  }
  expect(await reportOf(document, ".svg")).toContain("fail (2 tests)");
});

describe("markup, quotes, pipes and terminal escapes stay text", () => {
  const document = made.hostileDocument();

  test.each([".ctrf.json", ".xml", ".md", ".svg", ".html"])("%s holds no raw escape", async (ending) => {
    const report = await reportOf(document, ending);
    for (const character of ["\u001b", "\u0000"]) expect(report).not.toContain(character);
  });

  test("in JUnit", async () => {
    const { testcase } = await junit(document);
    expect(testcase.map((each) => each.name)).toEqual([HOSTILE_SHOWN, "broken", "left"]);
    expect(testcase[0].failure[0].message).toBe(HOSTILE_SHOWN);
    expect(testcase[1].error[0].message).toBe(`${HOSTILE_SHOWN}\\u000a\ufffd\ufffd`);
  });

  test("in CTRF", async () => {
    expect((await ctrf(document)).tests[0]).toMatchObject({ name: HOSTILE_SHOWN, message: HOSTILE_SHOWN });
  });

  test("on the badge", async () => {
    expect(await reportOf(document, ".svg")).toContain(
      "<title>rngcrush &lt;/script&gt;&lt;img src=x onerror=&quot;",
    );
  });

  test("in Markdown", async () => {
    const report = await reportOf(document, ".md");
    const lines = inlineTokens(report);
    expect(new Set(lines.flat().map(({ type }) => type))).toEqual(new Set(["text", "code_inline"]));
    expect(lines.map(shownText).filter((line) => line === HOSTILE_SHOWN)).toHaveLength(5);
    expect(markdown.render(report)).not.toMatch(/<(img|a|script)\b/);
  });

  test("in Markdown, whatever the text", () => {
    const raws = fc.string({ unit: fc.constantFrom(..."\\`*_[]()<>|~#&;!-+=:.1a \n\u001b"), minLength: 1 });
    const property = fc.property(raws, (raw) => {
      const wanted = printable(raw.trim());
      fc.pre(wanted !== "");
      const source = `${text(raw)}\n\n- ${text(raw)}\n\n## ${name(raw)}\n\n${table([text(raw), name(raw)], [])}`;
      expect(inlineTokens(source).map(shownText)).toEqual(Array(5).fill(wanted));
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

test("the Markdown of a long battery shows failures and folds passes away", async () => {
  const passes = Array.from({ length: 95 }, (_, i) => result(`pass-${i}`, "pass"));
  const report = await reportOf(documentOf("fail", [...passes, result("last", "fail")]), ".md");
  const [shown, folded] = report.split("<details>");
  expect(shown).toContain("| `last` |");
  expect(shown).not.toContain("pass-");
  expect(folded.match(/`pass-\d+`/g)).toHaveLength(95);
});

test("many seeds are written as ranges, and a shard's badge says that it is one", async () => {
  const seeds = ["1", "2", "3", "7", "9", "10", HUGE_SEED];
  const document = documentOf("pass", [passing], { seeds, shard: { index: 2, count: 5, run: "0" } });
  expect(await reportOf(document, ".md")).toContain(`Seeds: 1..3, 7, 9..10, ${HUGE_SEED}\n`);
  expect(await reportOf(document, ".svg")).toContain("pass (shard 2/5)");
});
