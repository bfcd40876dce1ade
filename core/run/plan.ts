import { isJob, type Job } from "../engine/job.ts";
import { groupsOf } from "../engine/replay.ts";
import { balance, drawsOf, memoryOf, secondsOf, waves } from "../engine/schedule.ts";
import { entriesAfter } from "./endless.ts";
import { settingsOf, type RunOptions } from "./options.ts";
import { planJobs, setUp, type Setup } from "./setup.ts";
import { dealShard } from "./shard.ts";

/** What a run will take. Times are the tests' and the source's declared costs, not measurements. */
export interface RunPlan {
  battery: string;
  source: string;
  endless: boolean;
  threads: number;
  /** How many seeds `seconds` covers. */
  seeds: number;
  /** For one seed. */
  draws: number;
  bytes: number;
  /** The most that the tests hold at once. */
  memory: number;
  seconds: number;
  tests: { id: string; number?: number; bytes?: number; memory?: number; seconds?: number; reason?: string }[];
}

const sum = (terms: number[]) => terms.reduce((total, term) => total + term, 0);

function replayed(dealt: Job[][], { source: { plan }, settings }: Setup) {
  const groups = groupsOf(
    dealt.map((jobs) => ({ jobs, sample: false, listen() {} })),
    plan,
    settings,
  );
  const ends = Array.from({ length: settings.threads }, () => 0);
  for (const { jobs } of groups) ends[ends.indexOf(Math.min(...ends))] += secondsOf(jobs, plan.cost);
  const largest = groups.map(({ jobs }) => memoryOf(jobs)).sort((a, b) => b - a);
  const memory = Math.min(settings.memory, sum(largest.slice(0, settings.threads)));
  return { draws: drawsOf(dealt.flat()), memory, seconds: Math.max(...ends) };
}

function readOnce(jobs: Job[], { source: { plan }, settings }: Setup) {
  const all = waves(jobs, settings.memory);
  const seconds = (wave: Job[]) =>
    Math.max(
      secondsOf(wave, plan.cost) / settings.threads,
      ...balance(wave, settings.threads, 0).map((lane) => secondsOf(lane, 0)),
    );
  return {
    draws: sum(all.map(drawsOf)),
    memory: Math.max(0, ...all.map(memoryOf)),
    seconds: sum(all.map(seconds)),
  };
}

export async function planRun(options: RunOptions): Promise<RunPlan> {
  const setup = await setUp(options, settingsOf(options));
  const { battery, source, settings, seeds } = setup;
  await source.close();
  const entries = battery.endless ? entriesAfter(0, battery.entries) : battery.entries;
  const planned = planJobs(setup, entries);
  const jobs = planned.filter(isJob);
  const dealt = settings.shard
    ? dealShard(jobs, seeds.length, source.plan.cost, settings.shard)
    : seeds.map(() => jobs);
  const totals = source.plan.replayable ? replayed(dealt, setup) : readOnce(jobs, setup);
  const bytesOf = (draws: number) =>
    Math.ceil(draws * (source.bytesPerDraw ?? 4 * source.plan.traits.wordsPerDraw));
  const tests = planned.flatMap((job, index): RunPlan["tests"] => {
    const { id, number } = entries[index];
    if (!isJob(job)) return [{ id, number, reason: job.reason }];
    return dealt.some((each) => each.includes(job))
      ? [{ id, number, bytes: bytesOf(job.draws), memory: job.memory, seconds: job.seconds }]
      : [];
  });
  const { name, endless = false } = battery;
  return {
    battery: name,
    source: source.record().name,
    endless,
    threads: settings.threads,
    seeds: settings.shard ? dealt.filter((own) => own.length > 0).length : seeds.length,
    ...totals,
    bytes: bytesOf(totals.draws),
    tests,
  };
}
