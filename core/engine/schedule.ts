import type { Job } from "./job.ts";

/** A group of jobs that takes less than this is not worth splitting further. */
const SHORT_SECONDS = 0.5;

export const memoryOf = (jobs: Job[]) => jobs.reduce((sum, job) => sum + job.memory, 0);
export const drawsOf = (jobs: Job[]) => jobs.reduce((most, job) => Math.max(most, job.draws), 0);

/** One thread's time for these jobs, which share one pass over a source that costs `drawCost` nanoseconds a draw. */
export function secondsOf(jobs: Job[], drawCost: number): number {
  return jobs.reduce((sum, job) => sum + job.seconds, 0) + drawsOf(jobs) * drawCost * 1e-9;
}

/** Deals jobs to at most `count` lanes so that they end together: the longest first, each where it ends soonest. */
export function balance(jobs: Job[], count: number, drawCost: number): Job[][] {
  const lanes = Array.from({ length: Math.min(count, jobs.length) }, () => ({
    jobs: [] as Job[],
    seconds: 0,
    draws: 0,
  }));
  for (const job of jobs.toSorted((a, b) => b.seconds - a.seconds)) {
    const endWith = (lane: (typeof lanes)[number]) =>
      lane.seconds + Math.max(lane.draws, job.draws) * drawCost * 1e-9;
    const lane = lanes.reduce((best, each) => (endWith(each) < endWith(best) ? each : best));
    lane.jobs.push(job);
    lane.seconds += job.seconds;
    lane.draws = Math.max(lane.draws, job.draws);
  }
  return lanes.map((lane) => lane.jobs).filter((lane) => lane.length > 0);
}

/**
 * Cuts the work on a replayable source into groups, each one pass over the source on one thread, the longest first.
 * Large groups share the cost of the source; ever smaller ones at the end make up for wrong estimates, so that no
 * thread is left idle.
 */
export function replayGroups(jobs: Job[], threads: number, memory: number, drawCost: number): Job[][] {
  const total = secondsOf(jobs, 0);
  const pass = drawsOf(jobs) * drawCost * 1e-9;
  const brief = total / threads < Math.max(4 * SHORT_SECONDS, 4 * pass);
  if (brief && memoryOf(jobs) <= memory) return balance(jobs, threads, drawCost);

  const groups: Job[][] = [];
  let waiting = jobs.toSorted((a, b) => b.draws - a.draws);
  while (waiting.length > 0) {
    const target = Math.max(
      SHORT_SECONDS,
      2 * drawsOf(waiting) * drawCost * 1e-9,
      secondsOf(waiting, 0) / (3 * threads),
    );
    const room = { seconds: target, memory: memory / threads };
    const group: Job[] = [];
    waiting = waiting.filter((job) => {
      if (group.length > 0 && (job.seconds > room.seconds || job.memory > room.memory)) return true;
      room.seconds -= job.seconds;
      room.memory -= job.memory;
      return !group.push(job);
    });
    groups.push(group);
  }
  return groups.sort((a, b) => secondsOf(b, drawCost) - secondsOf(a, drawCost));
}

/** Cuts the work on a source that is read once into waves that each fit the memory. Tests of like length go together. */
export function waves(jobs: Job[], memory: number): Job[][] {
  const all: { jobs: Job[]; room: number }[] = [];
  for (const job of jobs.toSorted((a, b) => b.draws - a.draws)) {
    const wave = all.find(({ room }) => job.memory <= room) ?? all[all.push({ jobs: [], room: memory }) - 1];
    wave.jobs.push(job);
    wave.room -= job.memory;
  }
  return all.map((wave) => wave.jobs);
}
