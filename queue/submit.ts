import { Queue, QueueEvents } from "bullmq";
import { addressOf, briefly, checkReachable, closeAll, connectionOf, QUEUE } from "./connection.ts";

/** Jobs sent or looked up in one round trip. */
const BATCH = 500;
const WATCH_MS = 500;
/** Events can be lost, and jobs too when Redis restarts: after this much silence, Redis is asked about each job. */
const SILENCE_MS = 2000;
const FIRST_WORKER_MS = 4000;
/** How long a run under way waits for Redis, or for its last worker, to come back. */
const OUTAGE_MS = 15_000;

export interface QueuedJob {
  /** The same for the same work, so that a submitter that starts again finds what was done meanwhile. */
  id: string;
  data: unknown;
}

export interface SubmitOptions {
  /** Withdraws the jobs that wait. Results stay, for the next submitter. */
  signal: AbortSignal;
  /** Called exactly once for each job. */
  onResult(id: string, result: unknown): void;
}

function batches<T>(all: T[]): T[][] {
  return Array.from({ length: Math.ceil(all.length / BATCH) }, (_, i) => all.slice(i * BATCH, (i + 1) * BATCH));
}

class Submission {
  readonly ended: Promise<void>;
  private readonly queue: Queue;
  private readonly events: QueueEvents;
  private readonly pending: Map<string, QueuedJob>;
  private readonly onResult: SubmitOptions["onResult"];
  private end: (error?: Error) => void = () => {};
  private heardAt = -Infinity;

  constructor(url: string, jobs: QueuedJob[], { signal, onResult }: SubmitOptions) {
    this.pending = new Map(jobs.map((job) => [job.id, job]));
    this.onResult = onResult;
    this.ended = new Promise((resolve, reject) => (this.end = (error) => (error ? reject(error) : resolve())));
    signal.addEventListener("abort", () => this.end());
    if (signal.aborted) this.end();
    this.queue = new Queue(QUEUE, { connection: connectionOf(url) });
    this.events = new QueueEvents(QUEUE, { connection: connectionOf(url) });
    // Connections mend themselves, and `watch` gives up when they do not.
    this.queue.on("error", () => {});
    this.events.on("error", () => {});
    this.events.on("completed", ({ jobId, returnvalue }) => this.complete(jobId, returnvalue));
    this.events.on("failed", ({ jobId, failedReason }) => this.fail(jobId, failedReason));
  }

  private complete(id: string, result: unknown): void {
    if (!this.pending.delete(id)) return;
    this.heardAt = performance.now();
    try {
      this.onResult(id, result);
      if (this.pending.size === 0) this.end();
    } catch (error) {
      this.end(error as Error);
    }
  }

  private fail(id: string, reason: string): void {
    if (this.pending.has(id)) this.end(new Error(`a worker could not do a job: ${reason}`));
  }

  /** Takes the results that Redis holds, and sends the jobs that it lacks. A failure from before this run gets another try. */
  private async reconcile(first: boolean): Promise<void> {
    for (const batch of batches([...this.pending.values()])) {
      const stored = await Promise.all(batch.map(({ id }) => this.queue.getJob(id)));
      const missing = batch.filter((_, i) => !stored[i]);
      for (const [i, job] of stored.entries()) {
        if (!job?.finishedOn) continue;
        if (job.returnvalue !== null && job.returnvalue !== undefined) this.complete(batch[i].id, job.returnvalue);
        else if (!first) this.fail(batch[i].id, job.failedReason);
        else await job.remove().then(() => missing.push(batch[i]));
      }
      await this.queue.addBulk(missing.map(({ id, data }) => ({ name: "tests", data, opts: { jobId: id } })));
      // Going through very many jobs takes longer than an outage may.
      this.heardAt = performance.now();
    }
  }

  /** Keeps the run going, and ends it when Redis or the workers stay away. Returns a function that stops watching. */
  watch(address: string, database: number): () => void {
    const began = performance.now();
    let [answeredAt, busy, first] = [began, false, true];
    let workerAt: number | undefined;
    const look = async () => {
      if (performance.now() - this.heardAt > SILENCE_MS) await this.reconcile(first);
      first = false;
      const workers = await this.queue.getWorkers();
      answeredAt = performance.now();
      if (workers.some(({ db }) => db === undefined || Number(db) === database)) workerAt = answeredAt;
      if (answeredAt - (workerAt ?? began) < (workerAt === undefined ? FIRST_WORKER_MS : OUTAGE_MS)) return;
      this.end(
        new Error(
          `no worker is connected to ${address}: start one with "rngcrush worker --queue URL", then run this again`,
        ),
      );
    };
    const tick = () => {
      if (performance.now() - Math.max(answeredAt, this.heardAt) > OUTAGE_MS) {
        this.end(
          new Error(
            `lost Redis at ${address}: when it is back, the same command goes on from the results that it holds`,
          ),
        );
      }
      if (busy) return;
      busy = true;
      look()
        .catch((error: Error) => {
          // A refusal will not mend, unlike a dropped connection or a server that is still loading.
          if (/^(NOPERM|OOM|READONLY|WRONGTYPE)/.test(error.message))
            this.end(new Error(`Redis at ${address} refuses: ${error.message}`));
        })
        .finally(() => (busy = false));
    };
    const timer = setInterval(tick, WATCH_MS);
    this.events.waitUntilReady().then(tick, () => {});
    return () => clearInterval(timer);
  }

  /** A finished run leaves nothing in Redis. An unfinished one leaves its results, and withdraws what still waits. */
  async close(jobs: QueuedJob[]): Promise<void> {
    const ids = this.pending.size === 0 ? jobs.map(({ id }) => id) : [...this.pending.keys()];
    for (const batch of batches(ids)) {
      if (!(await briefly(Promise.allSettled(batch.map((id) => this.queue.remove(id)))))) break;
    }
    await closeAll(this.events, this.queue);
  }
}

/** Sends the jobs and waits for every result. */
export async function submit(url: string, jobs: QueuedJob[], options: SubmitOptions): Promise<void> {
  const database = await checkReachable(url);
  if (jobs.length === 0) return;
  const submission = new Submission(url, jobs, options);
  const stopWatching = submission.watch(addressOf(url), database);
  try {
    await submission.ended;
  } finally {
    stopWatching();
    await submission.close(jobs);
  }
}
