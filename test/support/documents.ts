// Result documents made to order, for the cases that a real run seldom gives.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import type { ResultDocument, StatisticRecord, TestResult } from "../../core/report/document.ts";
import { writeReports } from "../../core/report/write.ts";

export function statistic(p: number, fields: Partial<StatisticRecord> = {}): StatisticRecord {
  const [log10Left, log10Right] = [1 - p, p].map((tail) => Math.max(-1e300, Math.log10(tail)));
  return { name: "chi-square", value: 2.5, law: "chi-square", df: 2, p, log10Left, log10Right, ...fields };
}

const classes = { labels: ["0", "1", "2+"], observed: [40, 35, 25], expected: [50, 25, 25] };
const TYPICAL: Record<TestResult["status"], Partial<TestResult>> = {
  pass: { statistics: [statistic(0.25, { classes })] },
  suspect: { statistics: [statistic(2e-5)] },
  fail: {
    statistics: [statistic(3e-40, { classes })],
    finding: "The gaps are too short.",
    meaning: "Events bunch.",
  },
  skipped: { reason: "It needs a generator's parameters.", skip: "not-applicable" },
  error: { reason: "The plugin threw." },
};

export function result(id: string, status: TestResult["status"], fields: Partial<TestResult> = {}): TestResult {
  const plugin = { test: "gap", testVersion: 1, summary: "Gaps between visits", params: { samples: 100 } };
  return {
    id,
    ...plugin,
    status,
    seconds: 0.25,
    offset: 0,
    words: 400,
    statistics: [],
    ...TYPICAL[status],
    ...fields,
  };
}

export function documentOf(
  verdict: ResultDocument["verdict"],
  results: TestResult[],
  fields = {},
): ResultDocument {
  return {
    schemaVersion: 1,
    verdict,
    summary: `The verdict is ${verdict}.`,
    versions: { rngcrush: "0.1.0", node: "20.19.0" },
    battery: { name: "mine", fingerprint: "0123" },
    source: {
      name: "rng",
      kind: "generator",
      seed: "7",
      replayable: true,
      readAs: "words",
      levels: 2 ** 32,
      notes: [],
    },
    command: "rngcrush run mine rng --seed 7",
    startedAt: "2026-01-02T03:04:05.678Z",
    seconds: 1.5,
    threads: 1,
    draws: 400,
    results,
    diagnosis: results.flatMap(({ id, finding, meaning }) => (finding ? { id, finding, meaning } : [])),
    ...fields,
  };
}

export const sampleOf = (words: ArrayLike<number>) =>
  Buffer.from(Uint32Array.from(words).buffer).toString("base64");

export const HUGE_SEED = String(2n ** 128n - 1n);

/** p = 0, infinite statistics and a seed beyond any float. */
export function extremeDocument(): ResultDocument {
  const statistics = (value: StatisticRecord["value"], p: number) => [statistic(p, { value })];
  const document = documentOf("fail", [
    result("high", "fail", { statistics: statistics("Infinity", 0) }),
    result("low", "fail", { statistics: statistics("-Infinity", 1) }),
  ]);
  document.source.seed = HUGE_SEED;
  return document;
}

export const MARKUP = `</script><img src=x onerror="alert(1)"> 'q' a|b \\| \`c\` *e* [l](http://x.test) &amp; ]]> <!-- $&`;
/** `MARKUP` with what a terminal or an XML parser would act on, and how that must be shown. */
export const HOSTILE = `${MARKUP} \u001b[31m\u0000\u202e`;
export const HOSTILE_SHOWN = `${MARKUP} \\u001b[31m\\u0000\\u202e`;

/** A document with `HOSTILE` in every field that a user or a plugin writes. */
export function hostileDocument(): ResultDocument {
  const text = HOSTILE;
  const statistics = [statistic(0, { name: text, law: text, classes: { ...classes, labels: [text, "1", "2"] } })];
  const words = { test: text, summary: text, finding: text, meaning: text, hypothesis: text, notes: [text] };
  const about = { statistic: text, catches: text };
  const failure = result(text, "fail", {
    about,
    ...words,
    params: { [text]: text },
    facts: { [text]: text },
    statistics,
  });
  const source = {
    ...documentOf("fail", []).source,
    name: text,
    readAs: text,
    notes: [text],
    params: { [text]: text },
  };
  const reasons = [
    result("broken", "error", { reason: `${text}\n\ud800\uffff` }),
    result("left", "skipped", { reason: text }),
  ];
  const battery = { name: text, description: text, fingerprint: text };
  return documentOf("fail", [failure, ...reasons], {
    summary: text,
    advice: text,
    command: text,
    source,
    battery,
  });
}

/** A folder that is removed when the test ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "rngcrush-report-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The report that `--report` would write to a file with this ending. */
export async function reportOf(document: ResultDocument, ending: string): Promise<string> {
  const path = join(scratchFolder(), `report${ending}`);
  await writeReports(document, [path]);
  return readFileSync(path, "utf8");
}
