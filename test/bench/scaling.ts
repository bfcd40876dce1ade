import { spawn } from "node:child_process";
import { once } from "node:events";
import { formatBytes } from "../../core/format.ts";
import { hasRedis, startRedis } from "../support/redis.ts";
import { inSeconds, interleaved, printTable, profiledRun, rngcrush, times } from "./process.ts";

export function benchSeeds(runs: number): void {
  // A run of the cheapest test, at its smallest, is all start-up.
  const [startUp, one] = interleaved(
    [`${rngcrush} run textbook mt19937 --only moments`, `${rngcrush} run smallcrush mt19937`],
    runs,
  );
  const rows = [10, 100].map((count) => {
    const { seconds, peak } = profiledRun(`smallcrush mt19937 --seeds 1..${count}`);
    return [`${count} seeds`, inSeconds(seconds), formatBytes(peak), times(seconds / (one - startUp))];
  });
  const heading = ["smallcrush mt19937", "time", "peak", "to one run less start-up"];
  printTable("Many seeds", [heading, ["start-up", inSeconds(startUp)], ["one seed", inSeconds(one)], ...rows]);
}

export async function benchQueue(runs: number): Promise<void> {
  if (!hasRedis) return console.log("\nThe queue is not measured: it needs redis-server on the PATH.");
  const redis = await startRedis();
  const worker = spawn(`exec ${rngcrush} worker --queue ${redis.url} --threads 2`, {
    shell: true,
    stdio: ["ignore", "ignore", "pipe"],
  });
  try {
    await once(worker.stderr, "data");
    const run = `${rngcrush} run crush pcg32 --only 31 --seeds 1..12 --threads 2`;
    const [local, queued] = interleaved([run, `${run} --queue ${redis.url}`], Math.min(3, runs));
    printTable(`The queue, on 12 jobs of ${inSeconds(local / 6)} each`, [
      ["where", "time", "to local"],
      ["two local threads", inSeconds(local), times(1)],
      ["a worker with two threads", inSeconds(queued), times(queued / local)],
    ]);
  } finally {
    worker.kill();
    await redis.stop();
  }
}
