import { InputError } from "../errors.ts";
import type { Source } from "../source/plan.ts";
import type { AsyncDrawReader } from "../source/types.ts";
import { together, type Executor, type Round } from "./executor.ts";
import type { Job } from "./job.ts";
import type { LaneMessage } from "./lane.ts";
import { Ring, SLOT_DRAWS } from "./ring.ts";
import { balance, waves } from "./schedule.ts";
import type { Threads } from "./threads.ts";

/** Other people's tests get threads of their own, up to this many: a stream that is read once gives no second try. */
const FOREIGN_LANES = 16;
/** How long the main thread may fill the ring without attending to anything else. */
const TURN_MS = 10;

async function writeFromMain(ring: Ring, stream: AsyncDrawReader, timeout: number | undefined): Promise<void> {
  for (let turn = performance.now(); !ring.ended;) {
    const vacancy = ring.vacancy();
    if (typeof vacancy === "number") await ring.vacancyMayExist(vacancy);
    else ring.publish(await within(timeout, stream.read(vacancy)));
    if (performance.now() - turn < TURN_MS) continue;
    await new Promise(setImmediate);
    turn = performance.now();
  }
}

function within<T>(timeout: number | undefined, reading: Promise<T>): Promise<T> {
  if (timeout === undefined) return reading;
  return new Promise((resolve, reject) => {
    const late = () => reject(new InputError(`the source outlasted the timeout of ${timeout} s`));
    const timer = setTimeout(late, Math.min(2 ** 31 - 1, 1000 * timeout)).unref();
    reading.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** Runs jobs on a source that can be read only once. One reader feeds all threads, and each wave reads on. */
export function broadcastExecutor(pool: Threads, { plan, stream }: Source): Executor {
  const { threads, memory, timeout } = pool.limits;
  const ring = Ring.create(plan.layout, threads + FOREIGN_LANES);
  const stopWriter = new AbortController();
  let writer: Promise<unknown> | undefined;
  let fault: unknown;

  function startWriter(): Promise<unknown> {
    const writing = stream
      ? writeFromMain(ring, stream, timeout)
      : pool.run({ plan, into: ring.memory }, { signal: stopWriter.signal });
    return writing.catch((error) => {
      fault = error;
      ring.publish(0);
    });
  }

  async function runWave(jobs: Job[], { work: [work], rules, signal }: Round, last: boolean): Promise<Job[]> {
    const start = ring.frontier * SLOT_DRAWS;
    const ours = jobs.filter((job) => !job.foreign);
    const theirs = jobs.filter((job) => job.foreign);
    const lanes = [...balance(ours, threads, 0.2), ...balance(theirs, FOREIGN_LANES, 0)];
    const sampler = work.sample && start === 0 ? lanes.findIndex((lane) => lane.some((job) => job.stream)) : -1;
    const unfinished: Job[] = [];
    let reachedEnd = false;
    const listen = (message: LaneMessage) => {
      reachedEnd ||= "endedAt" in message;
      work.listen(message);
    };
    lanes.forEach((_, reader) => ring.join(reader));
    writer ??= startWriter();
    await together(signal, (stop) =>
      lanes.map(async (lane, reader) => {
        const task = {
          plan,
          jobs: lane,
          rules,
          start,
          sample: reader === sampler,
          ring: { memory: ring.memory, reader },
        };
        unfinished.push(...(await pool.run(task, { signal: stop, collect: start > 0 || !last, listen })));
        ring.leave(reader);
      }),
    );
    // The writer reads ahead. A fault in draws that no test came to is none of the run's.
    if (reachedEnd && fault !== undefined) throw fault;
    return unfinished;
  }

  return {
    underway: () => pool.underway,
    async execute(round) {
      const waiting = waves(round.work[0]?.jobs ?? [], memory);
      for (let jobs; !round.signal.aborted && (jobs = waiting.shift());) {
        const unfinished = await runWave(jobs, round, waiting.length === 0);
        if (unfinished.length > 0) waiting.push(unfinished);
      }
    },
    async close() {
      ring.publish(0);
      stopWriter.abort();
    },
  };
}
