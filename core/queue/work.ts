import type { LaneMessage, LaneTask } from "../engine/lane.ts";
import { runGroup } from "../engine/replay.ts";
import { memoryOf, waves } from "../engine/schedule.ts";
import type { Limits } from "../engine/limits.ts";
import { Threads } from "../engine/threads.ts";
import { InputError, messageOf } from "../errors.ts";
import { formatBytes, formatSeconds } from "../format.ts";
import { accept, installedRefs } from "./accept.ts";
import { loadTransport } from "./transport.ts";

/** Does a queue's jobs, one to a thread, until the signal stops it. */
export async function work(
  url: string,
  limits: Limits,
  signal: AbortSignal,
  log: (line: string) => void,
): Promise<void> {
  const { serve } = await loadTransport();
  const installed = { generator: await installedRefs("generator"), test: await installedRefs("test") };
  const pool = new Threads(limits);
  const running = new Set<Promise<unknown>>();
  let free = limits.memory;

  async function withinMemory(task: LaneTask, timeout: number, listen: (message: LaneMessage) => void) {
    const memory = memoryOf(task.jobs);
    while (memory > free) await Promise.race(running);
    free -= memory;
    const done = runGroup(pool, task, { signal, timeout, more: true, listen });
    const settled: Promise<unknown> = done.catch(() => {}).then(() => ((free += memory), running.delete(settled)));
    running.add(settled);
    await done;
  }

  async function handle(data: unknown): Promise<LaneMessage[]> {
    const { order, plan, jobs } = await accept(data, installed);
    const memory = Math.max(...jobs.map((job) => job.memory));
    if (memory > limits.memory)
      throw new InputError(
        `a test of the job needs ${formatBytes(memory)}, and this worker's --memory is ${formatBytes(limits.memory)}`,
      );

    const began = performance.now();
    const messages: LaneMessage[] = [];
    const timeout = Math.min(order.timeout ?? Infinity, limits.timeout ?? Infinity);
    // The submitter cuts jobs for a nominal machine, and this one may be smaller. The first wave reads furthest.
    for (const [i, wave] of waves(jobs, limits.memory).entries()) {
      const task = { plan, jobs: wave, rules: order.rules, start: 0, sample: order.sample && i === 0 };
      if (!signal.aborted) await withinMemory(task, timeout, (message) => messages.push(message));
    }
    if (!signal.aborted)
      log(
        `${jobs.length} of the tests on ${order.generator.package}, seed ${plan.seed}: ${formatSeconds((performance.now() - began) / 1000)}`,
      );
    return messages;
  }

  const logged = (data: unknown) =>
    handle(data).catch((error) => {
      log(`refused a job: ${messageOf(error)}`);
      throw error;
    });
  try {
    await serve(url, { concurrency: limits.threads, signal, handle: logged, log });
  } finally {
    await pool.close();
  }
}
