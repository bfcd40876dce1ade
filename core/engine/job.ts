import type { Entry } from "../battery/types.ts";
import { messageOf } from "../errors.ts";
import { isBuiltIn, type PluginRef } from "../plugin/find.ts";
import type { Params } from "../plugin/params.ts";
import { isInspection, isSkip, type Needs, type Reads, type SourceTraits } from "../plugin/test.ts";
import type { SeedResult } from "../report/document.ts";
import { readsOf } from "./consumer.ts";

/** What running one entry gave. */
export type Measured = Omit<SeedResult, "seed">;

/** One entry, ready for a thread. */
export interface Job {
  /** Its place in the battery. */
  index: number;
  ref: PluginRef;
  params: Params;
  replications: number;
  /** Absent for an inspection. */
  stream?: { needs: Needs; reads: Reads };
  /** Not one of ours, so it may take its thread down. */
  foreign: boolean;
  /** Estimates, for scheduling. */
  draws: number;
  seconds: number;
  memory: number;
}

/** How a thread judges what it measures. */
export interface Rules {
  retest: boolean;
  /** log10 of the tail that fails. */
  fail: number;
  /** The level at which each statistic's own decision is recorded. */
  alpha?: number;
}

/** What even a short test takes in a fresh thread, before its code is compiled and its tables are built. */
const WARM_UP_SECONDS = 0.008;

const nothing = { offset: 0, words: 0, seconds: 0, statistics: [] };

export const skipped = (skip: Measured["skip"], reason: string): Measured => ({
  ...nothing,
  status: "skipped",
  skip,
  reason,
});
export const broken = (reason: string): Measured => ({ ...nothing, status: "error", reason });

/** Words or values for each draw. */
export const perDraw = (reads: Reads | undefined, source: SourceTraits) =>
  reads === "words" ? source.wordsPerDraw : 1;

function checked(needs: Needs): Needs {
  const { words, maxWords, minWords, stride, bits, memory, cost, reads } = needs;
  for (const [field, value] of Object.entries({
    words: words ?? NaN,
    maxWords,
    minWords,
    stride,
    bits,
    memory,
    cost,
  })) {
    const least = /words|stride/i.test(field) ? 1 : 0;
    if (
      value === undefined ||
      (Number.isFinite(value) && value >= least && (field !== "stride" || value % 1 === 0))
    )
      continue;
    throw new Error(`"${field}" must be a finite number, at least ${least} (got ${value})`);
  }
  return { words, maxWords, minWords, stride, bits, memory, cost, reads };
}

/** The entry's job for this source, or its result if it cannot run on it. */
export function planJob(entry: Entry, index: number, source: SourceTraits): Job | Measured {
  const { ref, plugin, params, replications } = entry;
  const job = { index, ref, params, replications, foreign: !isBuiltIn(ref) };
  try {
    if (isInspection(plugin)) {
      const needs = plugin.needs?.(params, source) ?? {};
      if (isSkip(needs)) return skipped("not-applicable", needs.skip);
      return { ...job, draws: 0, seconds: needs.seconds ?? 0.01, memory: needs.memory ?? 0 };
    }
    const answer = plugin.needs(params, source);
    if (isSkip(answer)) return skipped("not-applicable", answer.skip);
    const needs = checked(answer);
    const reads = readsOf(plugin, needs);
    if (reads === "words" && (needs.bits ?? 0) > source.wordBits) {
      const reason = `It reads ${needs.bits} bits of each word and the source has ${source.wordBits}: it needs a wider source, or fewer bits skipped.`;
      return skipped("not-applicable", reason);
    }
    const words = needs.words * replications;
    const draws = Math.ceil(words / perDraw(reads, source));
    const memory = (needs.memory ?? 0) + 8 * (needs.stride ?? 0);
    const seconds = WARM_UP_SECONDS + words * (needs.cost ?? 2) * 1e-9;
    return { ...job, stream: { needs, reads }, draws, seconds, memory };
  } catch (error) {
    return broken(`Its needs() failed: ${messageOf(error)}`);
  }
}

export const isJob = (planned: Job | Measured): planned is Job => "ref" in planned;
