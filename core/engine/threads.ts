import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import type { Piscina } from "piscina";
import { InputError, messageOf } from "../errors.ts";
import { formatBytes } from "../format.ts";
import { library } from "../library.ts";
import { compiledPath } from "../product.ts";
import { Activity, IDLE, READING_SOURCE } from "./activity.ts";
import { broken, type Job } from "./job.ts";
import type { Limits } from "./limits.ts";
import { runLane, sourceFault, type LaneMessage, type LaneTask } from "./lane.ts";
import type { Envelope, WriterTask } from "./worker.ts";

const WATCH_MS = 50;
/** Threads started before it is known how many a run can use. */
const EAGER_THREADS = 4;
/** What Node, the threads and the ring may hold beside the tests' budget. */
const OVERHEAD = 2 ** 29;

export interface TaskOptions {
  signal: AbortSignal;
  /** Whether the thread should give its memory back before it takes another task. */
  collect?: boolean;
  /** In place of the pool's own. */
  timeout?: number;
  listen?(message: LaneMessage): void;
}

interface Watched {
  timeout?: number;
  jobs: Job[];
  activity: Activity;
  finished: Set<number>;
  /** Ends the thread, blaming one of its jobs or the source. */
  kill(culprit: number, problem: string): void;
}

/** The pool, and the watch over it: a thread that dies or overruns costs the culprit its result and nothing else. */
export class Threads {
  readonly limits: Limits;
  readonly lendsCaller: boolean;
  private readonly pool: Piscina;
  private readonly watched = new Set<Watched>();
  private readonly watch = setInterval(() => this.enforceLimits(), WATCH_MS).unref();
  private readonly residentAtStart = process.memoryUsage.rss();
  private lastMemoryKill = -Infinity;

  /** With `lendsCaller`, the calling thread has nothing else to do, and may stand in for one of the pool's. */
  constructor(limits: Limits, lendsCaller = false) {
    this.limits = limits;
    // A thread that is started later waits for the caller's event loop, so all the others must be there already.
    this.lendsCaller = lendsCaller && limits.threads - 1 <= EAGER_THREADS;
    const Pool = library<typeof Piscina>("piscina");
    this.pool = new Pool({
      filename: compiledPath("worker.js"),
      minThreads: Math.min(limits.threads - (lendsCaller ? 1 : 0), EAGER_THREADS),
      // The engine decides how many tasks run at once, and tasks that share a ring must all be running.
      maxThreads: 2 * limits.threads + 64,
      idleTimeout: Infinity,
      atomics: "disabled",
      recordTiming: false,
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: Math.max(256, Math.ceil(limits.memory / 2 ** 20)) },
    });
    // A stray timer of a plugin may end an idle thread, which the pool replaces.
    this.pool.on("error", () => {});
  }

  /** Estimated seconds of work done on jobs that are still running. */
  get underway(): number {
    let seconds = 0;
    for (const { jobs, activity, finished } of this.watched) {
      jobs.forEach((job, slot) => (seconds += finished.has(job.index) ? 0 : job.seconds * activity.share(slot)));
    }
    return seconds;
  }

  /** Returns the jobs that a dying thread left unfinished through no fault of theirs. Throws for a fault in the source. */
  async run(
    task: LaneTask | WriterTask,
    { signal, collect = false, timeout = this.limits.timeout, listen }: TaskOptions,
  ): Promise<Job[]> {
    if (signal.aborted) return [];
    const jobs = "jobs" in task ? task.jobs : [];
    const { port1: inbox, port2: port } = new MessageChannel();
    const stop = new AbortController();
    let blame: { culprit: number; problem: string } | undefined;
    const watched: Watched = {
      jobs,
      timeout,
      activity: new Activity(jobs.length),
      finished: new Set(),
      kill: (culprit, problem) => ((blame ??= { culprit, problem }), stop.abort()),
    };
    const receive = (message: LaneMessage) => {
      if ("index" in message) watched.finished.add(message.index);
      listen?.(message);
    };
    const interrupt = () => stop.abort();
    signal.addEventListener("abort", interrupt);
    inbox.on("message", receive);
    this.watched.add(watched);

    const envelope: Envelope = { task, channel: { port, activity: watched.activity.buffer }, collect };
    const fault: string | undefined = await this.pool
      .run(envelope, { transferList: [port] as never, signal: stop.signal })
      .catch((error: NodeJS.ErrnoException) => {
        const outOfMemory = error.code === "ERR_WORKER_OUT_OF_MEMORY";
        const problem = outOfMemory ? this.outOfMemory() : `crashed its thread: ${messageOf(error)}`;
        blame ??= { culprit: watched.activity.current, problem };
      });
    this.watched.delete(watched);
    signal.removeEventListener("abort", interrupt);
    for (let late; (late = receiveMessageOnPort(inbox));) receive(late.message);
    inbox.close();

    if (signal.aborted) return [];
    if (fault !== undefined) throw new InputError(fault);
    if (!blame) return [];
    const { culprit, problem } = blame;
    if (culprit === READING_SOURCE) throw new InputError(`the source ${problem}`);
    if (culprit === IDLE) throw new Error(`rngcrush ${problem}`);
    const { index } = jobs[culprit];
    const measured = { ...broken(`The test ${problem}.`), seconds: watched.activity.seconds(culprit) };
    if (!watched.finished.has(index)) receive({ index, measured, draws: 0 });
    return jobs.filter((job) => !watched.finished.has(job.index));
  }

  /** Runs a lane on the calling thread, unwatched, once the pool has been given its tasks. */
  async runHere(task: LaneTask, listen: (message: LaneMessage) => void): Promise<void> {
    await new Promise(setImmediate);
    const channel = { port: { postMessage: listen }, activity: new Activity(task.jobs.length).buffer };
    await runLane(task, channel).catch((error) => Promise.reject(new InputError(sourceFault(error))));
  }

  private outOfMemory(): string {
    return `ran out of memory (--memory is ${formatBytes(this.limits.memory)})`;
  }

  private enforceLimits(): void {
    const { memory } = this.limits;
    for (const { activity, kill, timeout = Infinity } of this.watched) {
      const { current } = activity;
      if (current !== IDLE && activity.seconds(current) > timeout)
        kill(current, `outlasted the timeout of ${timeout} s`);
    }
    // A thread's limit covers its heap, not its buffers. Filling gigabytes takes seconds, so time shows who did it.
    const suspects = [...this.watched].flatMap(({ jobs, activity, finished, kill }) =>
      jobs.flatMap((job, slot) =>
        job.foreign && !finished.has(job.index) ? { slot, kill, seconds: activity.seconds(slot) } : [],
      ),
    );
    if (suspects.length === 0 || performance.now() - this.lastMemoryKill < 2000) return;
    if (process.memoryUsage.rss() - this.residentAtStart < 1.5 * memory + OVERHEAD) return;
    const { slot, kill } = suspects.reduce((longest, each) => (each.seconds > longest.seconds ? each : longest));
    this.lastMemoryKill = performance.now();
    kill(slot, this.outOfMemory());
  }

  async close(): Promise<void> {
    clearInterval(this.watch);
    await this.pool.destroy();
  }
}
