import type { Statistic } from "../stats/statistic.ts";
import type { Congruence } from "./generator.ts";
import type { Params, ParamSchemas, ParamsOf } from "./params.ts";
import { PLUGIN_API } from "./version.ts";

/** `update` never gets a longer block than this, or than one stride if that is longer. */
export const MAX_BLOCK = 16384;

/** What a test may know of the source. It never learns which generator it is. */
export interface SourceTraits {
  /** Leading bits of each word that the source claims: 32, or 30 or 31 for a scaled narrower source. */
  wordBits: number;
  /** Values are k / levels for whole k, all equally likely. 2^53 stands for that or anything finer. */
  levels: number;
  /** False where `levels` was inferred from the data, not claimed by the source or its user. */
  declared: boolean;
  /** Whether words are packed from several draws, so that a word is not one output of the source. */
  packed: boolean;
  /** For integer sources: what the source calls value 0. A die has low 1 and 6 levels. */
  low?: bigint;
  /** Words made from each draw: 2 for both halves of 64 bits, less than 1 when packed. */
  wordsPerDraw: number;
  /** Present when the source can be started from any seed: how many seed bits it claims to use. */
  seedBits?: number;
  congruence?: Congruence;
}

/** What one replication takes. Counts are in words, or in values for a test that reads values. */
export interface Needs {
  /** How many it reads; with `maxWords`, how many it expects to. */
  words: number;
  /** Makes the test open-ended: it reads until it is `done`, and is stopped and finished here at the latest. */
  maxWords?: number;
  /** Makes the test fit a shorter source: if that ends after at least this many, the test is finished on them. */
  minWords?: number;
  /** Every block is a whole number of these, so a test keeps no half-read group between blocks. */
  stride?: number;
  /** How many leading bits of a word it looks at. A source that claims fewer is skipped, not failed. */
  bits?: number;
  /** Bytes it holds at its peak, for the memory budget. */
  memory?: number;
  /** Rough nanoseconds per word, `finish` included, to even out the threads; 2 if absent. */
  cost?: number;
  /** Overrides the test's own `reads` for these parameters and this source. */
  reads?: Reads;
}

/** `words`: 32 bits, left-aligned, in a Uint32Array. `values`: one draw each, in [0, 1), in a Float64Array. */
export type Reads = "words" | "values";

/** The test cannot judge this source. The reason says what would do. */
export interface Skip {
  skip: string;
}

export type Fact = string | number | boolean | null | Fact[] | { [name: string]: Fact };

export interface Outcome {
  statistics: Statistic[];
  /** Exact findings with no p-value. Integers that may pass 2^53 are decimal strings. */
  facts?: Record<string, Fact>;
  /** An exact flaw, which fails the test whatever its statistics. A sound source must show it below 1e-12. */
  flawed?: boolean;
  /** One plain sentence on what was seen, claiming only what was checked. Shown if the test fails. */
  finding?: string;
  /** What the finding means for the generator's user; the test's `about.meaning` if absent. */
  meaning?: string;
  /** How telling the finding is: 1 a symptom (the default), 2 a located flaw, 3 a law of the stream, 4 the generator itself. */
  insight?: 1 | 2 | 3 | 4;
  /** Sentences shown whatever the status: a theory test's reading, or steps of the working for `--explain`. */
  notes?: string[];
  /** Anything that the test's own `combine` needs from each replication. It is never reported. */
  carry?: unknown;
}

export interface Accumulator<Block = Uint32Array> {
  /**
   * Takes the next block, which it must neither change nor keep. An open-ended test returns how many elements it
   * used; using fewer than it was given ends the replication.
   */
  update(block: Block): void | number;
  /** For an open-ended test: whether it has all it wants. */
  done?(): boolean;
  /** `Skip` is for a test with `minWords` that finds its sample too small after all. */
  finish(): Statistic[] | Outcome | Skip;
  /** Makes it as new, for the next replication. Worth having only where `start` allocates much. */
  reset?(): void;
}

/** The test's reference page. */
export interface About {
  statistic: string;
  law: string;
  /** Where the law holds, beyond the schemas' bounds. */
  valid?: string;
  catches: string;
  /** What a failure means for someone who uses the generator. */
  meaning?: string;
  /** The null hypothesis, for `--explain`. */
  hypothesis?: string;
  /** Anything else that the page must say, such as a difference from TestU01. */
  remarks?: string;
  source: string;
}

interface Described<S> {
  id: string;
  summary: string;
  about?: About;
  /** Raise it when results change: checkpoints, shards and queue jobs of other versions are refused. */
  version?: number;
  params?: S;
}

export interface TestDefinition<S, R extends Reads | "either"> extends Described<S> {
  /** `either` leaves it to `needs`. */
  reads?: R;
  /** Says why the law does not hold for parameters that the schemas allow. It runs before any data is read. */
  check?(params: ParamsOf<S>, replications: number): string | undefined;
  /** Must be quick and allocate little: it runs while a run is planned. */
  needs(params: ParamsOf<S>, source: SourceTraits): Needs | Skip;
  start(
    params: ParamsOf<S>,
    source: SourceTraits,
  ): Accumulator<R extends "words" ? Uint32Array : R extends "values" ? Float64Array : Uint32Array | Float64Array>;
  /** Joins two or more replications. By default `combineStatistics` joins each statistic with its namesakes. */
  combine?(outcomes: Outcome[], params: ParamsOf<S>): Statistic[] | Outcome;
}

/** One seed's stream, from its start. A stream is read as words or as values, not both. */
export interface SeededStream {
  words(count: number): Uint32Array;
  values(count: number): Float64Array;
}

export interface Subject {
  source: SourceTraits;
  seed?: bigint;
  /** Present with `source.seedBits`. Undefined for a seed that the generator refuses. */
  open?(seed: bigint): SeededStream | undefined;
}

/** A test of the generator, not of one stream: its parameters (theory) or its seeding. */
export interface InspectionDefinition<S> extends Described<S> {
  check?(params: ParamsOf<S>): string | undefined;
  /** `seconds` and `memory` are rough, for scheduling. */
  needs?(params: ParamsOf<S>, source: SourceTraits): { seconds?: number; memory?: number } | Skip;
  /** `attempt` is 0, then 1, 2, … when core retests a suspect: each attempt must look at other data. */
  inspect(params: ParamsOf<S>, subject: Subject, attempt: number): Statistic[] | Outcome | Skip;
}

interface Registered extends Described<ParamSchemas> {
  kind: "test";
  api: number;
  check?(params: Params, replications: number): string | undefined;
}

export interface StreamTest extends Registered {
  reads?: Reads | "either";
  needs(params: Params, source: SourceTraits): Needs | Skip;
  start(params: Params, source: SourceTraits): Accumulator<Uint32Array | Float64Array>;
  combine?(outcomes: Outcome[], params: Params): Statistic[] | Outcome;
}

export interface Inspection extends Registered {
  needs?(params: Params, source: SourceTraits): { seconds?: number; memory?: number } | Skip;
  inspect(params: Params, subject: Subject, attempt: number): Statistic[] | Outcome | Skip;
}

export type TestPlugin = StreamTest | Inspection;

export function defineTest<const S extends ParamSchemas = {}, R extends Reads | "either" = "words">(
  definition: TestDefinition<S, R> & { api?: number },
): StreamTest {
  return { kind: "test", api: PLUGIN_API, ...definition } as unknown as StreamTest;
}

export function defineInspection<const S extends ParamSchemas = {}>(
  definition: InspectionDefinition<S> & { api?: number },
): Inspection {
  return { kind: "test", api: PLUGIN_API, ...definition } as unknown as Inspection;
}

export function isInspection(plugin: TestPlugin): plugin is Inspection {
  return "inspect" in plugin;
}

export function isSkip(answer: object): answer is Skip {
  return "skip" in answer;
}
