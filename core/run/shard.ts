import type { Job } from "../engine/job.ts";

/**
 * For each seed, the jobs that are this shard's. Whole seeds are dealt round while there are enough, so that a stream
 * is made once; the jobs of the rest go, longest first, to the shard with least to do. It depends on nothing but the
 * declared costs, so every machine deals alike.
 */
export function dealShard(
  jobs: Job[],
  seeds: number,
  drawCost: number,
  shard: { index: number; count: number },
): Job[][] {
  const whole = seeds - (seeds % shard.count);
  const dealt = Array.from({ length: seeds }, (_, seed) =>
    seed < whole && seed % shard.count === shard.index - 1 ? jobs : [],
  );
  const loads = Array.from({ length: shard.count }, () => ({ seconds: 0, reach: new Map<number, number>() }));
  for (const job of jobs.toSorted((a, b) => b.seconds - a.seconds || a.index - b.index)) {
    for (let seed = whole; seed < seeds; seed++) {
      const endWith = ({ seconds, reach }: (typeof loads)[number]) =>
        seconds + job.seconds + Math.max(0, job.draws - (reach.get(seed) ?? 0)) * drawCost * 1e-9;
      const load = loads.reduce((best, each) => (endWith(each) < endWith(best) ? each : best));
      load.seconds = endWith(load);
      load.reach.set(seed, Math.max(job.draws, load.reach.get(seed) ?? 0));
      if (load === loads[shard.index - 1]) dealt[seed].push(job);
    }
  }
  return dealt;
}
