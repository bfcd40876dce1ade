import { readFileSync } from "node:fs";
import { loadBattery } from "../battery/load.ts";
import type { Battery, Entry } from "../battery/types.ts";
import { isJob, planJob, type Job, type Measured, type Rules } from "../engine/job.ts";
import { InputError } from "../errors.ts";
import { formatBytes, formatCount } from "../format.ts";
import { isBuiltIn } from "../plugin/find.ts";
import { openSource } from "../source/open.ts";
import type { Source } from "../source/plan.ts";
import { FAIL } from "../verdict/judge.ts";
import type { RunOptions, Settings } from "./options.ts";

/** The level of a statistic's own decision, when the working is asked for and the battery has no alpha. */
const CUSTOMARY_ALPHA = 0.05;
/** Seeds times tests. More results than this outgrow the longest string, and the run would end with nothing to show. */
const MOST_SEED_RESULTS = 300_000;

/** A run that has been checked and can start. */
export interface Setup {
  options: RunOptions;
  settings: Settings;
  battery: Battery;
  source: Source;
  /** One stream for each; a source without a seed has one, undefined. */
  seeds: (bigint | undefined)[];
  alpha?: number;
  rules: Rules;
}

/** FNV-1a in two lanes: it tells runs apart, and loads in no time, unlike node:crypto. It is not for secrets. */
export function hashOf(value: unknown): string {
  const text = JSON.stringify(value, (_key, each) => (typeof each === "bigint" ? String(each) : each));
  let [low, high] = [0x811c9dc5, 0x9e3779b9];
  for (let i = 0; i < text.length; i++) {
    low = Math.imul(low ^ text.charCodeAt(i), 0x01000193);
    high = Math.imul(high ^ low ^ (high >>> 15), 0x85ebca6b);
  }
  return [high, low].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
}

/** An author seldom raises a version while editing, so a plugin that is not ours is known by its code as well. */
export function versionOf({ plugin, ref }: Pick<Entry, "plugin" | "ref">): string {
  return `${plugin.version ?? 1}${isBuiltIn(ref) ? "" : `+${hashOf(readFileSync(ref.path, "utf8"))}`}`;
}

export function describeEntries({ entries }: Battery): unknown[] {
  const sorted = (params: object) => Object.entries(params).sort(([a], [b]) => (a < b ? -1 : 1));
  return entries.map(({ id, plugin, params, replications, grow, fromRound }) => [
    id,
    plugin.id,
    sorted(params),
    replications,
    grow,
    fromRound,
  ]);
}

export const fingerprintOf = (battery: Battery) =>
  hashOf([describeEntries(battery), battery.entries.map(versionOf)]);

function refuseMismatches({ options, settings, battery, source, alpha }: Setup): void {
  const { replayable, seed } = source.plan;
  const spread = (["seeds", "shard", "queue"] as const).find((flag) => options[flag] !== undefined);
  const replays = spread ?? (options.checkpoint === undefined ? undefined : "checkpoint");
  if (settings.seeds && seed === undefined) throw new InputError("--seeds needs a source that takes a seed");
  if (replays && !replayable) {
    throw new InputError(
      `--${replays} needs a source that can be replayed, such as a seeded generator or a file, and this one cannot be`,
    );
  }
  const mostSeeds = Math.floor(MOST_SEED_RESULTS / battery.entries.length);
  if (settings.seeds && settings.seeds.length > mostSeeds) {
    throw new InputError(
      `one result holds at most ${formatCount(mostSeeds)} seeds of these ${battery.entries.length} tests: give fewer --seeds, or choose tests with --only`,
    );
  }
  if (battery.endless && (spread || alpha !== undefined)) {
    throw new InputError(
      `--${spread ?? "alpha"} does not apply to an endless battery, whose rounds follow one another`,
    );
  }
  if (!battery.endless && (settings.maxBytes ?? settings.maxTime)) {
    throw new InputError(
      `--max-bytes and --max-time stop an endless battery, and ${battery.name} has a fixed length`,
    );
  }
}

/** A range that runs past a generator's seeds is refused now, not when the run gets there. */
async function checkSeedRange({ options, settings, seeds, source }: Setup): Promise<void> {
  if (!settings.seeds || source.plan.recipe?.kind !== "generator") return;
  const sorted = settings.seeds.toSorted((a, b) => (a < b ? -1 : 1));
  for (const seed of new Set([sorted[0], sorted.at(-1)])) {
    if (seed !== seeds[0]) await (await openSource({ ...options, seed, timeout: settings.timeout })).close();
  }
}

/** The caller closes the source. */
export async function setUp(options: RunOptions, settings: Settings, seed = options.seed): Promise<Setup> {
  const battery = await loadBattery(options.battery, settings.only);
  const source = await openSource({ ...options, seed: settings.seeds?.[0] ?? seed, timeout: settings.timeout });
  const alpha = settings.alpha ?? battery.alpha;
  // Over many seeds each reading is one draw of its p-value, and only their joint law is judged.
  const retest = alpha === undefined && !settings.seeds;
  const rules = { retest, fail: FAIL, alpha: settings.seeds ? undefined : decisionLevel(options, alpha) };
  const setup = { options, settings, battery, source, seeds: settings.seeds ?? [source.plan.seed], alpha, rules };
  try {
    refuseMismatches(setup);
    await checkSeedRange(setup);
    return setup;
  } catch (error) {
    await source.close();
    throw error;
  }
}

export const decisionLevel = ({ explain }: RunOptions, alpha?: number) =>
  alpha ?? (explain ? CUSTOMARY_ALPHA : undefined);

/** For each entry its job, or its result if it cannot run. A test too large for the budget is refused here. */
export function planJobs({ source, settings }: Setup, entries: Entry[]): (Job | Measured)[] {
  const planned = entries.map((entry, index) => planJob(entry, index, source.plan.traits));
  const [largest] = planned.filter(isJob).sort((a, b) => b.memory - a.memory);
  if (largest && largest.memory > settings.memory) {
    const [needed, allowed] = [largest.memory, settings.memory].map(formatBytes);
    throw new InputError(
      `${entries[largest.index].id} needs ${needed} of memory and --memory allows ${allowed}: raise it, or make the test smaller`,
    );
  }
  return planned;
}
