import type { Draws, GeneratorInstance } from "../plugin/generator.ts";
import type { SourceTraits } from "../plugin/test.ts";
import type { SourceRecord } from "../report/document.ts";

/** How draws lie in a block: `width` elements each, the low word first. */
export interface Layout {
  type: "u32" | "f64";
  width: number;
}

/** Draws in order, read on the calling thread. It throws an `InputError` for a draw that cannot be right. */
export interface DrawReader {
  /** Returns how many elements it wrote: whole draws, and fewer than asked only at the end. */
  read(block: Draws): number;
  /** Moves on faster than reading would. */
  skip?(draws: number): void;
  /** The same generator from another seed; undefined for a seed that it refuses. */
  reseed?(seed: bigint): DrawReader | undefined;
  /** The generator behind the reader, for its state and for jumps beyond 2^53. */
  instance?: GeneratorInstance;
  close?(): void;
}

/** Draws in order, read on the main thread: a pipe, a command, a closure. */
export interface AsyncDrawReader {
  /** As `DrawReader.read`. The block is a view of shared memory. It may stay pending when the run ends. */
  read(block: Draws): Promise<number>;
}

/** Turns blocks of draws into what tests read. It keeps state between blocks, and its answers last until the next call. */
export interface Converter {
  /** At most `MAX_BLOCK` draws go in. The answer may be empty, or longer than that. */
  words(draws: Draws): Uint32Array;
  /** Always one value for each draw. */
  values(draws: Draws): Float64Array;
}

/** What a worker thread needs in order to read a source. All of it survives `structuredClone`. */
export interface SourcePlan<Recipe, Conversion> {
  layout: Layout;
  traits: SourceTraits;
  conversion: Conversion;
  /** For `openReader`. Absent when the source is read on the main thread. */
  recipe?: Recipe;
  /** Whether every reader opened from the recipe gives the same draws. If not, one thread reads for all. */
  replayable: boolean;
  seed?: bigint;
  /** Rough nanoseconds per draw. */
  cost: number;
}

export interface OpenSource<Plan> {
  plan: Plan;
  /** The source as the result document describes it. Read after the run, so that it may hold what the run showed. */
  record(): SourceRecord;
  /** Equal for two sources exactly when one seed gives them the same stream: checkpoints and shards compare it. */
  fingerprint(): string;
  /** Present exactly when the plan has no recipe. */
  stream?: AsyncDrawReader;
  /** Bytes of input for each draw, where that is fixed, to say how much more a short source should give. */
  bytesPerDraw?: number;
  /** Ends whatever the source started, pending reads included. */
  close(): Promise<void>;
}
