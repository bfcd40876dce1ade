import { together, type Executor, type Work } from "../engine/executor.ts";
import type { Job, Rules } from "../engine/job.ts";
import type { Finished, LaneMessage } from "../engine/lane.ts";
import type { Checkpoint } from "./checkpoint.ts";
import type { Progress } from "./options.ts";
import type { Setup } from "./setup.ts";

const PROGRESS_MS = 100;
/** Before this the rate says more about start-up than about the tests. */
const SETTLING_SECONDS = 0.5;

export interface Machinery {
  executor: Executor;
  checkpoint?: Checkpoint;
}

export interface Pass {
  /** For each seed, the jobs to run on it. */
  jobs: Job[][];
  rules: Rules;
  start: number;
  signal: AbortSignal;
  /** In an endless battery: the bytes that earlier rounds have passed. */
  passedBytes?: number;
}

/** All that came of a pass. */
export interface Collected {
  /** For each seed, by place in the battery. */
  finished: Map<number, Finished>[];
  sample?: string;
  /** Where the source ended, if a test got there. */
  endedAt?: number;
}

/** Runs the jobs that the checkpoint does not hold, saving each as it ends and reporting progress. */
export async function collect(
  { seeds, options }: Setup,
  { executor, checkpoint }: Machinery,
  pass: Pass,
): Promise<Collected> {
  const { rules, start, signal } = pass;
  const collected: Collected = { finished: seeds.map(() => new Map()) };
  const tally = { seconds: 0, secondsDone: 0, finished: 0, total: 0 };
  let fail: (error: unknown) => void = () => {};

  const work = seeds.flatMap((seed, s): Work[] => {
    const key = `${start}/${seed ?? ""}`;
    const finished = collected.finished[s];
    const note = (message: LaneMessage) => {
      if ("index" in message) finished.set(message.index, message);
      else Object.assign(collected, message);
    };
    checkpoint?.messages(key).forEach(note);
    const jobs = pass.jobs[s].filter((job) => !finished.has(job.index));
    tally.total += pass.jobs[s].length;
    tally.finished += pass.jobs[s].length - jobs.length;
    for (const job of jobs) tally.seconds += job.seconds;
    const listen = (message: LaneMessage) => {
      if ("index" in message) {
        if (finished.has(message.index)) return;
        tally.finished++;
        tally.secondsDone += jobs.find((job) => job.index === message.index)?.seconds ?? 0;
      }
      note(message);
      try {
        checkpoint?.save(key, message);
      } catch (error) {
        fail(error);
      }
    };
    return jobs.length > 0 ? [{ seed, jobs, sample: s === 0 && start === 0, listen }] : [];
  });

  const began = performance.now();
  const progress = (): Progress => {
    const done = Math.min(1, (tally.secondsDone + (executor.underway?.() ?? 0)) / tally.seconds || 0);
    const elapsed = (performance.now() - began) / 1000;
    const secondsLeft = elapsed > SETTLING_SECONDS && done > 0.005 ? (elapsed * (1 - done)) / done : undefined;
    return { done, secondsLeft, finished: tally.finished, total: tally.total, passedBytes: pass.passedBytes };
  };
  const ticker = options.onProgress && setInterval(() => options.onProgress?.(progress()), PROGRESS_MS);
  try {
    await together(signal, (stop) => {
      const executing = executor.execute({ work, rules, start, signal: stop });
      return [executing, new Promise((resolve, reject) => ((fail = reject), executing.then(resolve, resolve)))];
    });
  } finally {
    clearInterval(ticker);
  }
  return collected;
}
