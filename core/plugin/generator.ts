import { PLUGIN_API } from "./version.ts";

/**
 * What one draw is, and so what `fill` writes:
 * - `bits` (1 to 64) or `range` (both ends included, from 0 to 2^128 − 1): a Uint32Array. A draw takes one word if
 *   its largest value is below 2^32, two if below 2^64, else four; the low word comes first.
 * - `float`, in [0, 1): a Float64Array. `resolution` is the number of random bits claimed for each; without
 *   it, a run reads the resolution off the first draws.
 */
export type Output = IntegerOutput | FloatOutput;
export type IntegerOutput = { bits: number } | { range: readonly [low: number | bigint, high: number | bigint] };
export type FloatOutput = { float: true; resolution?: number };

export type Draws = Uint32Array | Float64Array;

/** A generator's whole state, as JSON. */
export type GeneratorState = number | string | GeneratorState[] | { [key: string]: GeneratorState };

export interface GeneratorInstance<Block extends Draws = Draws> {
  /** Writes the next draws. A finite source returns how many elements it wrote: fewer than asked means the end. */
  fill(block: Block): void | number;
  /** Jumps ahead faster than drawing would. Without it, core draws and discards. */
  skip?(draws: bigint): void;
  save?(): GeneratorState;
  restore?(state: GeneratorState): void;
}

/** A parameter of `name:key=value,…`. An integer arrives as a BigInt, and may be written as `2^31-1` or in hex. */
export type GeneratorParamSchema = { description: string } & (
  | { type: "integer"; minimum?: bigint; maximum?: bigint; default?: bigint }
  | { type: "string"; enum?: readonly string[]; default?: string }
);
export type GeneratorParamSchemas = Record<string, GeneratorParamSchema>;
export type GeneratorParams = Record<string, bigint | string>;
export type GeneratorParamsOf<S> = {
  -readonly [K in keyof S]: S[K] extends { type: "integer" } ? bigint : string;
};

/** x ← (d·x² + a·x + c) mod m, each x being an output. The theory tests read this instead of the stream. */
export interface Congruence {
  a: bigint;
  c: bigint;
  m: bigint;
  d?: bigint;
}

/** A property that is fixed, or follows from the parameters. */
export type PerParams<T, P> = T | ((params: P) => T);

export interface GeneratorDefinition<S, O extends Output> {
  id: string;
  summary: string;
  /** What `describe` and the reference page show. */
  about?: { period?: string; state?: string; seeding?: string; weaknesses?: string; source?: string };
  /** Raise it when a seed's stream changes: checkpoints, shards and queue jobs of other versions are refused. */
  version?: number;
  params?: S;
  output: PerParams<O, GeneratorParamsOf<S>>;
  /** Absent for a source that takes no seed. Such a source cannot be replayed, unless it is `replayable`. */
  defaultSeed?: PerParams<bigint, GeneratorParamsOf<S>>;
  replayable?: boolean;
  /** How many low bits of the seed matter; 32 if absent. */
  seedBits?: PerParams<number, GeneratorParamsOf<S>>;
  /** Rough nanoseconds per draw, for scheduling; 2 if absent. */
  cost?: PerParams<number, GeneratorParamsOf<S>>;
  /** Says what is wrong with parameters that the schemas alone allow. */
  check?(params: GeneratorParamsOf<S>): string | undefined;
  /** Says why a seed that `create` accepts is a poor one. */
  warn?(seed: bigint, params: GeneratorParamsOf<S>): string | undefined;
  congruence?(params: GeneratorParamsOf<S>): Congruence;
  /** Throws an `InputError` for a seed that it cannot take. */
  create(
    seed: bigint,
    params: GeneratorParamsOf<S>,
  ): GeneratorInstance<O extends FloatOutput ? Float64Array : Uint32Array>;
}

/** A generator as core sees it, whatever its parameters and output. */
export interface GeneratorPlugin extends Omit<
  GeneratorDefinition<GeneratorParamSchemas, Output>,
  "output" | "defaultSeed" | "seedBits" | "cost" | PerCall
> {
  kind: "generator";
  api: number;
  output: PerParams<Output, GeneratorParams>;
  defaultSeed?: PerParams<bigint, GeneratorParams>;
  seedBits?: PerParams<number, GeneratorParams>;
  cost?: PerParams<number, GeneratorParams>;
  check?(params: GeneratorParams): string | undefined;
  warn?(seed: bigint, params: GeneratorParams): string | undefined;
  congruence?(params: GeneratorParams): Congruence;
  create(seed: bigint, params?: GeneratorParams): GeneratorInstance;
}
type PerCall = "check" | "warn" | "congruence" | "create";

export function defineGenerator<const S extends GeneratorParamSchemas = {}, O extends Output = IntegerOutput>(
  definition: GeneratorDefinition<S, O> & { api?: number },
): GeneratorPlugin {
  return { kind: "generator", api: PLUGIN_API, ...definition } as unknown as GeneratorPlugin;
}

export function valueFor<T>(property: PerParams<T, GeneratorParams>, params: GeneratorParams): T {
  return typeof property === "function" ? (property as (params: GeneratorParams) => T)(params) : property;
}
