import { Queue } from "bullmq";
import { Redis } from "ioredis";
import { describe, expect, onTestFinished, test } from "vitest";
import { bin, cli, project, start, timeless } from "./support/cli.ts";
import { freePort, hasRedis, startRedis } from "./support/redis.ts";

if (!hasRedis && process.env.CI)
  throw new Error("redis-server is not installed, and CI must not skip the queue's tests");
if (!hasRedis) console.warn("Skipping the queue's tests: they need redis-server on the PATH.");

/** A test that waits, so that jobs are long enough to be interrupted without keeping a core busy. */
const slowTest = `
  import { chiSquare, defineTest } from "rngcrush";
  export default defineTest({
    id: "slow", summary: "Counts top bits, slowly", needs: () => ({ words: 1000, memory: 2 ** 22 }),
    start() {
      const counts = new Float64Array(16);
      return {
        update(words) { for (const word of words) counts[word >>> 28]++; },
        finish: () => (Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Number(process.env.WAIT ?? 0)), [chiSquare(counts, 1000 / 16)]),
      };
    },
  });`;
const files = {
  "node_modules/rngcrush-test-slow/package.json": { name: "rngcrush-test-slow", type: "module", main: "index.js" },
  "node_modules/rngcrush-test-slow/index.js": slowTest,
  "b.json": {
    name: "b",
    tests: [
      { test: "slow" },
      { test: "gap", params: { samples: 5000, from: 0, to: 0.125 } },
      { test: "collision", params: { samples: 20000, divisions: 4096, dimensions: 2 } },
    ],
  },
};
const RUN = ["run", "b.json", "pcg32", "--seeds", "1..12", "--json"];

async function setUp() {
  const redis = await startRedis();
  onTestFinished(() => redis.stop());
  const cwd = project(files);
  const launch = (args, env?) => {
    const started = start(process.execPath, [bin, ...args, "--queue", redis.url], { cwd, env });
    onTestFinished(() => void started.child.kill("SIGKILL"));
    return started;
  };
  const worker = async (...flags) => {
    const started = launch(["worker", "--threads", "1", ...flags], { WAIT: "200" });
    let log = "";
    started.child.stderr.on("data", (text) => (log += text));
    const jobs = () => log.split("\n").filter((line) => line.includes(", seed ")).length;
    await expect.poll(() => log, { timeout: 30000 }).toContain("waiting for jobs");
    const did = (count) => expect.poll(jobs, { timeout: 60000, interval: 10 }).toBeGreaterThanOrEqual(count);
    return { ...started, jobs, did, log: () => log };
  };
  return { redis, cwd, launch, worker };
}

const outcome = ({ json: { verdict, summary, results, draws, sample, command } }) =>
  timeless({ verdict, summary, results, draws, sample, command });

describe.skipIf(!hasRedis)("the queue", () => {
  test("two workers give what one machine gives, through a killed worker, a killed submitter and a restart of Redis", async () => {
    const { redis, cwd, launch, worker } = await setUp();
    // The second has no room for the slow test beside collision, so it must take each job in parts.
    const [local, first, second] = await Promise.all([cli(RUN, { cwd }), worker(), worker("--memory", "5MiB")]);
    const doomed = launch(RUN);
    await first.did(1);
    first.child.kill("SIGKILL");
    await second.did(2);
    doomed.child.kill("SIGKILL");
    const submitter = launch(RUN);
    await second.did(6);
    await redis.restart();
    const queued = await submitter.done;

    expect(queued.stderr).toBe("");
    expect(outcome(queued)).toEqual(outcome(local));
    expect(queued.json.results[0].bySeed.map(({ seed }) => Number(seed))).toEqual([
      1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12,
    ]);
    // Starting afresh would have done at least the first three again, beside those that the kills cut short.
    expect(first.jobs() + second.jobs()).toBeLessThan(15);
    expect(queued.stdout + first.log() + second.log()).not.toContain(redis.password);
  });

  test("a worker refuses paths, packages that it lacks and other versions, and goes on", async () => {
    const { redis, cwd, launch, worker } = await setUp();
    const { log } = await worker();
    const connection = new Redis(redis.url, { maxRetriesPerRequest: null });
    const queue = new Queue("rngcrush", { connection });
    await queue.pause();
    const submitter = launch(["run", "b.json", "pcg32", "--only", "gap", "--json"]);
    await expect.poll(() => queue.count(), { timeout: 30000 }).toBe(1);
    const [{ data }] = await queue.getJobs();
    const [entry] = data.tests;
    const table = {
      ...data.generator,
      package: "@rngcrush/generator-digit-table",
      params: { file: `${cwd}/b.json` },
    };
    const refusals = [
      [{ ...data, rngcrush: "99.0.0" }, "the job is for rngcrush 99.0.0"],
      [{ ...data, tests: [{ ...entry, version: "7" }] }, "the job is for version 7 of @rngcrush/test-gap"],
      [
        { ...data, tests: [{ ...entry, package: `${cwd}/node_modules/rngcrush-test-slow/index.js` }] },
        "is not a test package installed",
      ],
      [{ ...data, tests: [{ ...entry, params: { ...entry.params, to: 2 } }] }, "params.to must be at most 1"],
      [{ ...data, generator: { ...data.generator, stream: "0" } }, "another version of @rngcrush/generator-pcg32"],
      [{ ...data, generator: table }, 'free text as "file"'],
      [{ ...data, exec: "true" }, "the job is malformed"],
    ];
    for (const [job] of refusals) await queue.add("tests", job, { lifo: true });
    await queue.resume();
    expect((await submitter.done).json.verdict).toBe("pass");
    for (const [, message] of refusals) await expect.poll(log).toContain(message);
    await queue.close();
    connection.disconnect();
  });

  test("no worker, no Redis, a wrong password and a source that is a file are each reported, without the password", async () => {
    const { redis, cwd } = await setUp();
    const nowhere = `redis://:${redis.password}@127.0.0.1:${await freePort()}`;
    const cases = [
      [[...RUN, "--queue", redis.url], `no worker is connected to redis://127.0.0.1:${redis.port}`],
      [[...RUN, "--queue", nowhere], "cannot reach Redis at redis://127.0.0.1:"],
      [["worker", "--queue", nowhere], "ECONNREFUSED"],
      [[...RUN, "--queue", redis.url.replace("@", "x@")], "another user or password"],
      [[...RUN, "--queue", redis.url.replace("@", "/#@")], "--queue must be a URL"],
      [[...RUN, `--queu=${redis.url}`], 'Did you mean "--queue"?'],
      [
        ["run", "b.json", process.execPath, "--input", "u32", "--queue", redis.url],
        "needs an installed generator package",
      ],
    ];
    await Promise.all(
      cases.map(async ([args, message]) => {
        const { status, stdout, stderr } = await cli(args, { cwd });
        expect([status, stdout]).toEqual([2, ""]);
        expect(stderr).toContain(message);
        expect(stderr).not.toContain(redis.password);
      }),
    );
  });
});
