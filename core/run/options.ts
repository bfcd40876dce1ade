import { availableParallelism } from "node:os";
import type { BatteryFile } from "../battery/types.ts";
import type { Limits } from "../engine/limits.ts";
import { didYouMean, InputError } from "../errors.ts";
import { formatCount } from "../format.ts";
import { parseInteger } from "../integer.ts";
import { READING_FLAGS, type SourceOptions } from "../source/options.ts";

const DEFAULT_MEMORY = 2 ** 31;
const MAX_THREADS = 1024;
const MAX_SEEDS = 100_000;

export interface Progress {
  /** The share of the work that is done, from 0 to 1; of this round's, in an endless battery. */
  done: number;
  /** Absent until there is enough to go by. */
  secondsLeft?: number;
  finished: number;
  total: number;
  /** In an endless battery: the bytes that earlier rounds have passed. */
  passedBytes?: number;
}

export interface RunOptions extends Omit<SourceOptions, "timeout"> {
  /** A battery's name, the path of its file, or the battery itself. */
  battery: string | BatteryFile;
  /** Run only these: ids of results or of tests, or published numbers. */
  only?: string | readonly (string | number)[];
  /** Judge at this level over the whole family of statistics, without retests. */
  alpha?: number | string;
  /** Record each statistic's own decision and critical values. */
  explain?: boolean;
  /** Every core if absent. */
  threads?: number | string;
  /** What the tests may hold at once: bytes, or a size such as "512MiB". 2 GiB if absent. */
  memory?: number | string;
  /** How long one test, or one read of the source, may take: seconds, or a time such as "5m". */
  timeout?: number | string;
  /** Where an endless battery stops. */
  maxBytes?: number | string;
  maxTime?: number | string;
  /** Many seeds in place of one: "1..100", "1,5,9", or a list. */
  seeds?: string | readonly (bigint | number | string)[];
  /** "2/5" runs the second of five parts. */
  shard?: string;
  /** A file that keeps finished tests, so that the same call goes on from there. */
  checkpoint?: string;
  /** A Redis URL: workers run the tests, not local threads. */
  queue?: string;
  onProgress?(progress: Progress): void;
}

const OWN =
  "battery only alpha explain threads memory timeout maxBytes maxTime seeds shard checkpoint queue onProgress";
const KNOWN = [...OWN.split(" "), "source", "seed", "signal", ...READING_FLAGS];

export interface Settings extends Limits {
  only?: string[];
  alpha?: number;
  maxBytes?: number;
  maxTime?: number;
  seeds?: bigint[];
  shard?: { index: number; count: number };
}

type Given = number | string | undefined;

function quantity(given: Given, flag: string, units: Record<string, number>, wanted: string): number | undefined {
  if (given === undefined) return undefined;
  const [, digits, unit = ""] =
    /^\s*(\d*\.?\d+(?:e[+-]?\d+)?|2\^\d+)\s*([a-z]*)\s*$/.exec(String(given).toLowerCase()) ?? [];
  const count = digits?.startsWith("2^") ? 2 ** Number(digits.slice(2)) : Number(digits);
  const value = count * units[unit];
  if (value > 0 && Number.isFinite(value)) return value;
  throw new InputError(`${flag} must be ${wanted} (got "${given}")`);
}

const SIZES = Object.fromEntries(
  ["", "k", "m", "g", "t", "p"].flatMap((prefix, power) =>
    ["", "b", "ib"].map((end) => [prefix + end, 1024 ** power]),
  ),
);
const TIMES = { "": 1, ms: 0.001, s: 1, m: 60, min: 60, h: 3600, d: 86400 };
const size = (given: Given, flag: string) => quantity(given, flag, SIZES, "a size such as 512MiB or 4G");
const time = (given: Given, flag: string) =>
  quantity(given, flag, TIMES, "seconds, or a time such as 90s, 5m or 2h");

export function limitsOf(options: Pick<RunOptions, "threads" | "memory" | "timeout">): Limits {
  const threads = Number(options.threads ?? availableParallelism());
  if (!Number.isInteger(threads) || threads < 1 || threads > MAX_THREADS) {
    throw new InputError(`--threads must be a whole number from 1 to ${MAX_THREADS} (got "${options.threads}")`);
  }
  const memory = size(options.memory, "--memory") ?? DEFAULT_MEMORY;
  if (memory < 2 ** 20)
    throw new InputError(`--memory must be at least 1MiB, with its unit (got "${options.memory}")`);
  return { threads, memory, timeout: time(options.timeout, "--timeout") };
}

function seedsOf(given: NonNullable<RunOptions["seeds"]>): bigint[] {
  const seeds = new Set<bigint>();
  for (const part of Array.isArray(given) ? given : String(given).split(",")) {
    const ends = typeof part === "string" ? part.split("..") : [part];
    const [first, last = first] = ends.map((end) => parseInteger(end, "each seed of --seeds"));
    if (last < first || ends.length > 2)
      throw new InputError(`--seeds: a range is written LOW..HIGH (got "${part}")`);
    for (let seed = first; seed <= last; seed++) {
      // The same stream twice would look like a flaw.
      if (seeds.has(seed)) throw new InputError(`--seeds names seed ${seed} twice`);
      if (seeds.add(seed).size > MAX_SEEDS)
        throw new InputError(`--seeds may name at most ${formatCount(MAX_SEEDS)} seeds`);
    }
  }
  if (seeds.size === 0) throw new InputError("--seeds names no seed");
  return [...seeds];
}

function shardOf(given: string): Settings["shard"] {
  const [, index, count] = (/^(\d{1,5})\/(\d{1,5})$/.exec(given) ?? []).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InputError(`--shard is written K/N, with K from 1 to N (got "${given}")`);
}

export function settingsOf(options: RunOptions): Settings {
  if (options?.battery === undefined)
    throw new InputError('run needs a battery, as in run({ battery: "quick", source })');
  const unknown = Object.keys(options).find((key) => !KNOWN.includes(key));
  if (unknown !== undefined) throw new InputError(`unknown option "${unknown}".${didYouMean(unknown, KNOWN)}`);
  const { only, seeds, shard } = options;
  const alpha = options.alpha === undefined ? undefined : Number(options.alpha);
  if (alpha !== undefined && !(alpha > 0 && alpha < 1)) {
    throw new InputError(`--alpha must be above 0 and below 1 (got "${options.alpha}")`);
  }
  if (seeds !== undefined && options.seed !== undefined) throw new InputError("give --seed or --seeds, not both");
  if (shard !== undefined && options.seed === "random")
    throw new InputError("every shard needs the same seed, so not --seed random");
  return {
    ...limitsOf(options),
    only:
      only === undefined
        ? undefined
        : String(only)
            .split(",")
            .map((name) => name.trim()),
    alpha,
    maxBytes: size(options.maxBytes, "--max-bytes"),
    maxTime: time(options.maxTime, "--max-time"),
    seeds: seeds === undefined ? undefined : seedsOf(seeds),
    shard: shard === undefined ? undefined : shardOf(shard),
  };
}
