import { Worker } from "bullmq";
import { addressOf, briefly, checkReachable, connectionOf, QUEUE } from "./connection.ts";

/** A dead worker's job goes to another after this long. The tests run on other threads, so renewal is never late. */
const LOCK_MS = 4000;
/** How long a result waits for a submitter that has gone. */
const KEEP = { age: 7 * 24 * 3600 };

export interface ServeOptions {
  concurrency: number;
  /** Stops the worker. Jobs under way go back to the queue. */
  signal: AbortSignal;
  handle(data: unknown): Promise<unknown>;
  log(line: string): void;
}

/** Takes jobs until it is stopped. It outlives a restart of Redis. */
export async function serve(url: string, { concurrency, signal, handle, log }: ServeOptions): Promise<void> {
  await checkReachable(url);
  const never = new Promise<never>(() => {});
  const worker = new Worker(
    QUEUE,
    // A job cut short must not count as done or failed: its lock runs out, and another worker takes it.
    (job) => handle(job.data).finally(() => (signal.aborted ? never : undefined)),
    {
      connection: connectionOf(url),
      concurrency,
      lockDuration: LOCK_MS,
      stalledInterval: LOCK_MS / 4,
      maxStalledCount: 10,
      runRetryDelay: 500,
      drainDelay: 2,
      removeOnComplete: KEEP,
      removeOnFail: KEEP,
    },
  );
  let complainedAt = -Infinity;
  worker.on("error", (error: NodeJS.ErrnoException) => {
    if (signal.aborted || performance.now() - complainedAt < 10_000) return;
    complainedAt = performance.now();
    log(`trouble with Redis (${error.code ?? error.message}); trying again`);
  });
  await worker.waitUntilReady();
  log(`waiting for jobs on ${addressOf(url)}`);
  if (!signal.aborted) await new Promise((resolve) => signal.addEventListener("abort", resolve));
  await briefly(worker.close(true));
}
