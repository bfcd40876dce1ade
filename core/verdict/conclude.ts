import { formatBytes, formatCount } from "../format.ts";
import type { Diagnosis, ResultDocument, Status, TestResult, Verdict } from "../report/document.ts";
import { applyAlpha } from "./holm.ts";
import { extremity } from "./judge.ts";

const MOST_FINDINGS = 4;
const ADVICE: Partial<Record<Verdict, string>> = {
  pass: "A pass is no evidence of cryptographic strength.",
  fail: "Sound generators to use instead: sfc32, xoshiro128** or pcg32; for anything secret, crypto.getRandomValues.",
};

/** A document before it is judged. */
export type Draft = Omit<ResultDocument, "verdict" | "summary" | "diagnosis" | "advice">;

/** Everything that follows from the results: statuses at alpha, the verdict, the diagnosis. */
export function conclude(draft: Draft): ResultDocument {
  // One shard does not hold the family that alpha is shared over, so it leaves that, and its findings, to the merge.
  const results = draft.shard
    ? draft.results
    : (draft.alpha === undefined ? draft.results : applyAlpha(draft.results, draft.alpha)).map(findingsOfFailures);
  const verdict = verdictOf({ ...draft, results });
  const { schemaVersion, sample, results: _unjudged, ...rest } = draft;
  const summary = summaryOf({ ...draft, results }, verdict);
  const advice =
    verdict === "fail" && draft.alpha !== undefined ? alphaAdvice(results, draft.alpha) : ADVICE[verdict];
  const document = {
    schemaVersion,
    verdict,
    summary,
    ...rest,
    results,
    diagnosis: diagnose(results),
    advice: draft.shard && verdict === "pass" ? undefined : advice,
    sample,
  };
  // What the library returns is exactly what `--json` prints.
  return JSON.parse(JSON.stringify(document));
}

function alphaAdvice(results: TestResult[], alpha: number): string | undefined {
  if (results.some((result) => extremity(result) < -6)) return ADVICE.fail;
  return `At alpha ${alpha} up to 1 sound sample in ${Math.round(1 / alpha)} fails too: try another sample before you condemn the source.`;
}

function findingsOfFailures<R extends Partial<TestResult>>(result: R): R {
  const bySeed = result.bySeed?.map(findingsOfFailures);
  if (result.status === "fail") return { ...result, bySeed };
  return { ...result, finding: undefined, meaning: undefined, insight: undefined, bySeed };
}

const countOf = (results: TestResult[], ...statuses: Status[]) =>
  results.filter(({ status }) => statuses.includes(status)).length;

function verdictOf({ results, interrupted, shortfall, missingShards, shard }: Draft): Verdict {
  if (countOf(results, "fail") > 0) return "fail";
  if (countOf(results, "error") > 0) return "error";
  const cutShort = results.some(({ skip }) => skip === "short-source" || skip === "interrupted");
  const nothingRan =
    countOf(results, "pass", "suspect") === 0 && !results.some(({ skip }) => shard && skip === "other-shard");
  return interrupted || shortfall || missingShards || cutShort || nothingRan ? "incomplete" : "pass";
}

function summaryOf(draft: Draft, verdict: Verdict): string {
  const { results, growth, shard, missingShards, alpha } = draft;
  const tests = (count: number) => `${formatCount(count)} ${count === 1 ? "test" : "tests"}`;
  const ran = countOf(results, "pass", "suspect", "fail");
  const skipped = results.filter(({ status, skip }) => status === "skipped" && skip !== "other-shard").length;
  const [suspects, errors] = [countOf(results, "suspect"), countOf(results, "error")];
  // A shard, a merge that lacks one, and a run that was stopped have read only some of the seeds.
  const readings = results.flatMap(({ bySeed = [] }) => bySeed).filter(({ status }) => status !== "skipped");
  const seeds = new Set(readings.map(({ seed }) => seed)).size;
  const outcome =
    verdict === "fail"
      ? `${countOf(results, "fail")} of ${tests(ran)} failed`
      : ran > 0
        ? `${tests(ran - suspects)} passed`
        : verdict === "pass"
          ? "Nothing to run"
          : seeds > 0
            ? "No test finished"
            : "No test ran";
  const counts = [
    outcome +
      (growth && ran > 0 ? ` ${verdict === "fail" ? "at" : "up to"} ${formatBytes(growth.bytes)}` : "") +
      (seeds > 0 && ran > 0 ? ` over ${formatCount(seeds)} ${seeds === 1 ? "seed" : "seeds"}` : "") +
      (alpha !== undefined && !shard && ran > 0 ? ` at alpha ${alpha}` : "") +
      (shard ? ` in shard ${shard.index}/${shard.count}` : ""),
    suspects > 0 && `${suspects} suspect`,
    errors > 0 && `${errors} broke`,
    skipped > 0 && `${skipped} skipped`,
  ];
  const sentences = [
    `${counts.filter(Boolean).join(", ")}.`,
    shard && "Merge the shards for the run's verdict.",
    draft.interrupted && "The run was interrupted.",
    missingShards &&
      (missingShards.length > 1
        ? `Shards ${missingShards.join(", ")} are missing.`
        : `Shard ${missingShards[0]} is missing.`),
    draft.shortfall && shortBy(draft.shortfall),
  ];
  return sentences.filter(Boolean).join(" ");
}

function shortBy({ available, needed, missingBytes }: NonNullable<Draft["shortfall"]>): string {
  const ended = available === 0 ? "was empty" : `ended after ${formatCount(available)} draws`;
  const bytes = missingBytes === undefined ? "" : ` (${formatBytes(missingBytes)})`;
  return `The source ${ended}; about ${formatCount(needed - available)} more draws${bytes} are needed.`;
}

/** The deepest findings first, one for each test. One that is two levels of insight below the best is only its symptom. */
function diagnose(results: TestResult[]): Diagnosis[] {
  const insightOf = ({ insight = 1 }: TestResult) => insight;
  const failures = results
    .filter(({ status }) => status === "fail")
    .sort((a, b) => insightOf(b) - insightOf(a) || extremity(a) - extremity(b));
  const chosen: TestResult[] = [];
  for (const failure of failures) {
    if (chosen.length === MOST_FINDINGS || insightOf(failure) <= insightOf(failures[0]) - 2) break;
    if (!chosen.some(({ test, finding }) => test === failure.test || finding === failure.finding))
      chosen.push(failure);
  }
  return chosen.map(({ id, finding = "", meaning }) => ({ id, finding, meaning }));
}
