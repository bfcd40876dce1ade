import { isBuiltIn } from "../plugin/find.ts";
import type { Plan } from "../source/plan.ts";
import { together, type Executor, type Round, type Work } from "./executor.ts";
import type { Job } from "./job.ts";
import type { Limits } from "./limits.ts";
import { memoryOf, replayGroups, secondsOf } from "./schedule.ts";
import type { LaneTask } from "./lane.ts";
import type { TaskOptions, Threads } from "./threads.ts";

/** Below this a group's memory is not worth a collection. */
const COLLECT_FROM = 2 ** 24;
const HARMLESS_SECONDS = 0.75;

export interface Group {
  work: Work;
  jobs: Job[];
  sample: boolean;
}

export function groupsOf(all: Work[], plan: Plan, { threads, memory }: Limits): Group[] {
  // Each seed keeps to one thread, so that its stream is made once; the last few spread out, so that none idles.
  const whole = all.length - (all.length % threads);
  return all.flatMap((work, i) => {
    const width = i < whole ? 1 : Math.ceil(threads / (all.length - whole));
    const groups = replayGroups(work.jobs, width, (memory * width) / threads, plan.cost);
    const sampler = work.sample ? groups.findIndex((jobs) => jobs.some((job) => job.stream)) : -1;
    return groups.map((jobs, k) => ({ work, jobs, sample: k === sampler }));
  });
}

/** Runs a lane to its end: jobs that a neighbour took down with it start again. `more` says that other lanes will follow. */
export async function runGroup(
  pool: Threads,
  task: LaneTask,
  { more, ...options }: Omit<TaskOptions, "collect"> & { more: boolean },
): Promise<void> {
  const collect = more && memoryOf(task.jobs) >= COLLECT_FROM;
  for (let { jobs } = task; jobs.length > 0;) jobs = await pool.run({ ...task, jobs }, { ...options, collect });
}

/** Whether the calling thread can run this group: it cannot be stopped there, so it must be short and all our own code. */
function isHarmless({ jobs }: Group, { recipe, cost }: Plan): boolean {
  const isOurs = recipe?.kind === "generator" && isBuiltIn(recipe.ref) && !jobs.some((job) => job.foreign);
  return isOurs && secondsOf(jobs, cost) < HARMLESS_SECONDS;
}

/** Runs jobs on a source that every thread can open for itself. */
export function replayExecutor(pool: Threads, plan: Plan): Executor {
  const { threads, memory } = pool.limits;
  return {
    underway: () => pool.underway,
    async execute({ work, rules, start, signal }: Round) {
      const waiting = groupsOf(work, plan, pool.limits);
      // Starting a thread is a tenth of a short run, so the caller takes the place of one.
      const own =
        pool.lendsCaller && waiting.length <= threads && waiting.find((group) => isHarmless(group, plan));
      const running = new Set<Promise<unknown>>();
      let free = memory;

      async function thread(stop: AbortSignal) {
        while (waiting.length > 0 && !stop.aborted) {
          const next = waiting.findIndex(({ jobs }) => memoryOf(jobs) <= free || running.size === 0);
          if (next < 0) {
            await Promise.race(running);
            continue;
          }
          const [group] = waiting.splice(next, 1);
          const { seed = plan.seed, listen } = group.work;
          const lane = { plan: { ...plan, seed }, jobs: group.jobs, rules, start, sample: group.sample };
          free -= memoryOf(group.jobs);
          const more = waiting.length > 0;
          const started =
            group === own ? pool.runHere(lane, listen) : runGroup(pool, lane, { signal: stop, more, listen });
          const task = started.finally(() => {
            free += memoryOf(group.jobs);
            running.delete(task);
          });
          running.add(task);
          await task;
        }
      }
      await together(signal, (stop) => Array.from({ length: threads }, () => thread(stop)));
    },
  };
}
