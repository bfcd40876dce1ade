import type { Entry } from "../battery/types.ts";
import { isJob } from "../engine/job.ts";
import { SLOT_DRAWS } from "../engine/ring.ts";
import { drawsOf, memoryOf } from "../engine/schedule.ts";
import { InputError } from "../errors.ts";
import { formatBytes } from "../format.ts";
import type { ResultDocument } from "../report/document.ts";
import { collect, type Machinery } from "./collect.ts";
import { findingsOf, type Findings } from "./results.ts";
import { planJobs, type Setup } from "./setup.ts";

type Stop = NonNullable<ResultDocument["growth"]>["stoppedBy"];

/** The entries that have joined once this many rounds are over. */
export function entriesAfter(rounds: number, all: Entry[]): Entry[] {
  const firstRound = Math.min(...all.map(({ fromRound = 1 }) => fromRound));
  return all.filter(({ fromRound = 1 }) => fromRound <= firstRound + rounds);
}

/** The entry for a round twice as long. Its parameter doubles while that is valid and fits; then its replications do. */
function doubled(setup: Setup, entry: Entry, others: Entry[]): Entry {
  const { grow, plugin, params, replications } = entry;
  if (!grow) return entry;
  const repeated = grow.replicate === false ? entry : { ...entry, replications: 2 * replications };
  if (grow.param === "replications") return repeated.replications > (grow.max ?? Infinity) ? entry : repeated;
  const value = 2 * (params[grow.param] as number);
  const schema = plugin.params?.[grow.param];
  const most = Math.min(grow.max ?? Infinity, (schema && "maximum" in schema && schema.maximum) || Infinity);
  const larger = { ...entry, params: { ...params, [grow.param]: value } };
  if (value > most || plugin.check?.(larger.params, replications)) return repeated;
  const unlimited = { ...setup, settings: { ...setup.settings, memory: Infinity } };
  const [before, after] = [entry, larger].map((each) =>
    memoryOf(planJobs(unlimited, [...others, each]).filter(isJob)),
  );
  return after > before && after > setup.settings.memory ? repeated : larger;
}

/** Rounds on fresh data, each twice as long as the last, until a test fails or a limit is reached. */
export async function runEndless(setup: Setup, machinery: Machinery, signal: AbortSignal): Promise<Findings> {
  const { maxBytes = Infinity, maxTime } = setup.settings;
  const bytesAt = (draws: number) => Math.round(4 * draws * setup.source.plan.traits.wordsPerDraw);
  const stop = new AbortController();
  const abort = () => stop.abort();
  const deadline = maxTime === undefined ? undefined : setTimeout(abort, Math.min(2 ** 31 - 1, 1000 * maxTime));
  signal.addEventListener("abort", abort);
  if (signal.aborted) abort();

  const all = [...setup.battery.entries];
  let [rounds, start] = [0, 0];
  /** How far the finished rounds reach. One test's retest may read further, but the battery has not passed that. */
  let covered = 0;
  let passed: Findings | undefined;
  const ending = (findings: Findings, stoppedBy: Stop, draws = covered): Findings => ({
    ...findings,
    sample: passed?.sample ?? findings.sample,
    growth: { rounds, bytes: bytesAt(draws), stoppedBy },
  });
  try {
    for (;;) {
      const entries = entriesAfter(rounds, all);
      const planned = planJobs(setup, entries);
      const jobs = planned.filter(isJob);
      const bytes = bytesAt(start + drawsOf(jobs));
      if (bytes > maxBytes && passed) return ending(passed, "max-bytes");
      if (bytes > maxBytes)
        throw new InputError(`--max-bytes must allow the first round, of ${formatBytes(bytes)}`);

      // Round r gets 1 / (r(r + 1)) of the chance of a false alarm, so that all rounds together stay within it.
      const rules = { ...setup.rules, fail: setup.rules.fail - Math.log10((rounds + 1) * (rounds + 2)) };
      const pass = { jobs: [jobs], rules, start, signal: stop.signal, passedBytes: bytesAt(covered) };
      const collected = await collect(setup, machinery, pass);
      const findings = findingsOf(setup, entries, planned, [jobs], collected);
      const isWhole = !findings.interrupted && !findings.shortfall;
      if (isWhole) rounds++;
      if (isWhole || !passed) covered = Math.min(findings.draws, start + drawsOf(jobs));

      const failures = [...collected.finished[0].values()].filter(({ measured }) => measured.status === "fail");
      if (failures.length > 0) return ending(findings, "failure", Math.min(...failures.map(({ draws }) => draws)));
      if (findings.results.some(({ status }) => status === "error")) return ending(findings, "error");
      if (signal.aborted)
        return ending({ ...(isWhole ? findings : (passed ?? findings)), interrupted: true }, "interrupt");
      if (findings.interrupted) return ending(passed ?? findings, "max-time");
      if (collected.endedAt !== undefined || drawsOf(jobs) === 0) {
        // The end of the data is where an endless run is meant to stop, unless more was asked for.
        const shortfall = maxBytes < Infinity || !passed ? findings.shortfall : undefined;
        return ending({ ...(findings.shortfall ? (passed ?? findings) : findings), shortfall }, "end-of-data");
      }
      passed = { ...findings, sample: passed?.sample ?? findings.sample };
      start = Math.ceil(findings.draws / SLOT_DRAWS) * SLOT_DRAWS;
      for (const [i, entry] of all.entries()) {
        if (entries.includes(entry)) all[i] = doubled(setup, entry, all.toSpliced(i, 1));
      }
    }
  } finally {
    clearTimeout(deadline);
    signal.removeEventListener("abort", abort);
  }
}
