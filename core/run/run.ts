import type { Executor } from "../engine/executor.ts";
import { isJob } from "../engine/job.ts";
import { replayExecutor } from "../engine/replay.ts";
import type { Threads } from "../engine/threads.ts";
import { productVersion } from "../product.ts";
import { SCHEMA_VERSION, type ResultDocument } from "../report/document.ts";
import { conclude } from "../verdict/conclude.ts";
import { collect, type Machinery } from "./collect.ts";
import { commandOf } from "./command.ts";
import type { RunOptions, Settings } from "./options.ts";
import { findingsOf, type Findings } from "./results.ts";
import { fingerprintOf, hashOf, planJobs, setUp, type Setup } from "./setup.ts";
import { dealShard } from "./shard.ts";

async function executorFor(setup: Setup, pool: Threads | undefined): Promise<Executor> {
  if (!pool) return (await import("../queue/submit.ts")).queueExecutor(setup);
  if (setup.source.plan.replayable) return replayExecutor(pool, setup.source.plan);
  return (await import("../engine/broadcast.ts")).broadcastExecutor(pool, setup.source);
}

async function runOnce(setup: Setup, machinery: Machinery, signal: AbortSignal): Promise<Findings> {
  const { battery, seeds, settings, rules, source } = setup;
  const planned = planJobs(setup, battery.entries);
  const jobs = planned.filter(isJob);
  const dealt = settings.shard
    ? dealShard(jobs, seeds.length, source.plan.cost, settings.shard)
    : seeds.map(() => jobs);
  const collected = await collect(setup, machinery, { jobs: dealt, rules, start: 0, signal });
  return findingsOf(setup, battery.entries, planned, dealt, collected);
}

function documentOf(setup: Setup, findings: Findings, began: number): ResultDocument {
  const { battery, source, settings, seeds, alpha, rules } = setup;
  const fingerprint = fingerprintOf(battery);
  const version = productVersion();
  const seconds = (performance.now() - began) / 1000;
  const { shard } = settings;
  return conclude({
    schemaVersion: SCHEMA_VERSION,
    versions: { rngcrush: version, node: process.versions.node },
    battery: { name: battery.name, description: battery.description, fingerprint },
    source: { ...source.record(), ...(settings.seeds && { seed: undefined }) },
    alpha,
    command: commandOf(setup),
    startedAt: new Date(Date.now() - 1000 * seconds).toISOString(),
    seconds: Number(seconds.toFixed(3)),
    threads: settings.threads,
    seeds: settings.seeds?.map(String),
    shard: shard && {
      ...shard,
      run: hashOf([version, fingerprint, source.fingerprint(), seeds, alpha, rules, shard.count]),
    },
    ...findings,
  });
}

/** A whole run. Without a pool, it goes to the queue. */
export async function runOn(
  pool: Threads | undefined,
  options: RunOptions,
  settings: Settings,
  beforeWork?: () => void,
): Promise<ResultDocument> {
  const began = performance.now();
  const signal = options.signal ?? new AbortController().signal;
  const checkpoint =
    options.checkpoint === undefined
      ? undefined
      : new (await import("./checkpoint.ts")).Checkpoint(options.checkpoint);
  const setup = await setUp(options, settings, options.seed === "random" ? checkpoint?.seed : undefined);
  let executor: Executor | undefined;
  let findings: Findings;
  try {
    checkpoint?.begin(setup);
    executor = await executorFor(setup, pool);
    const runBattery = setup.battery.endless ? (await import("./endless.ts")).runEndless : runOnce;
    beforeWork?.();
    findings = await runBattery(setup, { executor, checkpoint }, signal);
  } finally {
    checkpoint?.close();
    await executor?.close?.();
    await setup.source.close();
  }
  return documentOf(setup, findings, began);
}
