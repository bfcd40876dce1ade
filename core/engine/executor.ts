import { setMaxListeners } from "node:events";
import type { Job, Rules } from "./job.ts";
import type { LaneMessage } from "./lane.ts";

/** Jobs that read one seed's stream. */
export interface Work {
  seed?: bigint;
  jobs: Job[];
  /** Whether the stream's first values are wanted. */
  sample: boolean;
  listen(message: LaneMessage): void;
}

export interface Round {
  work: Work[];
  rules: Rules;
  /** The draw to start from: a multiple of SLOT_DRAWS, and past all that an earlier round read. */
  start: number;
  /** Stops the round, leaving unfinished jobs without a message. */
  signal: AbortSignal;
}

/** Somewhere that jobs run: local threads on a replayed source or a broadcast one, or a queue's workers. */
export interface Executor {
  execute(round: Round): Promise<void>;
  /** Estimated seconds of work done on jobs that are still running. */
  underway?(): number;
  close?(): Promise<void>;
}

/** Waits for all of them, but the first failure stops the others and is thrown. */
export async function together(
  outer: AbortSignal,
  start: (signal: AbortSignal) => Promise<unknown>[],
): Promise<void> {
  const stop = new AbortController();
  const follow = () => stop.abort();
  if (outer.aborted) return;
  outer.addEventListener("abort", follow);
  setMaxListeners(0, stop.signal);
  const failures: unknown[] = [];
  await Promise.all(start(stop.signal).map((task) => task.catch((error) => (failures.push(error), stop.abort()))));
  outer.removeEventListener("abort", follow);
  if (failures.length > 0) throw failures[0];
}
