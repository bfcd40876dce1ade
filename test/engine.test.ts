import { appendFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "@rngcrush/core";
import mt19937 from "@rngcrush/generator-mt19937";
import { describe, expect, test } from "vitest";
import { planRun } from "../core/run/plan.ts";
import { bin, cli, project, root, start, timeless } from "./support/cli.ts";
import { pluginWith, small } from "./support/small-battery.ts";

const words = (count) => {
  const block = new Uint32Array(count);
  mt19937.create(5489n).fill(block);
  return block;
};

describe("a suspect", () => {
  // The test reports the number that it reads as a normal deviate, so the stream scripts its readings.
  const scripted = `
    import { defineTest, normalStatistic } from "rngcrush";
    export default defineTest({
      id: "scripted", summary: "Reports what it reads", needs: () => ({ words: 1 }),
      start: (params, source, z = 0) => ({ update: ([word]) => void (z = word / 1000 - 10), finish: () => [normalStatistic(z)] }),
    });`;
  test.each([
    ["is cleared by an ordinary retest", [3.5, 0.2, 9], "pass", 1],
    ["is cleared by a retest in the other tail", [3.5, -3.5, 9], "pass", 1],
    ["fails once retests confirm it", [3.5, 3.5, 3.5, 3.5, 0], "fail", 3],
    ["is settled within eight retests", [3.1, ...Array(20).fill(2.33)], "fail", 8],
    ["stays suspect when the data ends", [3.5], "suspect", 0],
    ["is not one above 1e-3", [3, 9], "pass", 0],
    ["needs no retest below 1e-10", [-6.5, 0], "fail", 0],
  ])("%s", async (_name, deviates, status, retests) => {
    const battery = { name: "b", tests: [{ test: join(project({ "s.js": scripted }), "s.js") }] };
    const source = Uint32Array.from(deviates, (z) => Math.round((z + 10) * 1000));
    const [result] = (await run({ battery, source, bits: 32, threads: 1 })).results;
    expect([result.status, result.retests?.length ?? 0]).toEqual([status, retests]);
    expect(result.statistics[0].value).toBeCloseTo(deviates[0], 9);
    result.retests?.forEach(({ offset }, i) => expect(offset).toBe(i + 1));
  });
});

test("on a source that is read once, a later wave reads on and records its offset", async () => {
  const first =
    "update(block) { this.first ??= block[0]; }, finish() { return { statistics: [], facts: { first: this.first } }; }";
  const path = join(project({ "big.js": pluginWith(first, { memory: 6 * 2 ** 20 }) }), "big.js");
  const stream = words(400000);
  let at = 0;
  const battery = { name: "b", tests: [{ test: path }, { test: path }] };
  const { results } = await run({
    battery,
    source: () => stream[at++ % stream.length],
    bits: 32,
    memory: "8MiB",
    threads: 1,
  });
  expect(results[0].offset).toBe(0);
  expect(results[1].offset).toBeGreaterThanOrEqual(results[0].words);
  for (const { offset, facts } of results) expect(facts.first).toBe(stream[offset]);
});

describe("an endless battery", () => {
  const entry = { ...small.tests[0], grow: { param: "samples", max: 80000 } };
  const battery = { name: "e", endless: true, tests: [entry] };

  test("doubles on fresh data up to its limit, alike on a generator and on a stream", async () => {
    const replayed = await run({ battery, source: "mt19937", maxBytes: "12MiB", threads: 1 });
    expect(replayed).toMatchObject({ verdict: "pass", growth: { rounds: 4, stoppedBy: "max-bytes" } });
    expect(replayed.results[0].params).toMatchObject({ samples: 80000, replications: 2 });
    expect(replayed.results[0].offset).toBeGreaterThan(8 * (20000 + 40000 + 80000) * 0.99);
    const streamed = await run({ battery, source: words(3 * 2 ** 20), maxBytes: "12MiB", threads: 1 });
    expect(timeless(streamed.results)).toEqual(timeless(replayed.results));
  });

  test("claims no length that only a retest reached, and resumes only within the same memory", async () => {
    // Suspect on its first reading alone.
    const plugin = pluginWith(
      "finish: () => [normalStatistic((globalThis.read = (globalThis.read ?? 0) + 1) > 1 ? 0 : 4)]",
    );
    const cwd = project({ "odd.js": plugin });
    const tests = [{ test: join(cwd, "odd.js") }];
    const options = {
      battery: { ...battery, tests },
      source: "pcg32",
      maxBytes: 400000,
      threads: 1,
      checkpoint: join(cwd, "c"),
    };
    const { draws, growth } = await run(options);
    expect([draws, growth.bytes]).toEqual([200000, 400000]);
    await expect(run({ ...options, memory: "1G" })).rejects.toThrow("another --memory");
  });

  test("lets an entry join in a later round, and stop growing", async () => {
    const late = { ...entry, id: "late", fromRound: 2, grow: { param: "samples", max: 40000, replicate: false } };
    const { results } = await run({
      battery: { ...battery, tests: [entry, late] },
      source: "mt19937",
      maxBytes: "12MiB",
      threads: 1,
    });
    const plan = await planRun({ battery: { ...battery, tests: [entry, late] }, source: "mt19937" });
    expect(plan.tests.map(({ id }) => id)).toEqual(["gap"]);
    expect([results[1].params.samples, results[1].params.replications]).toEqual([40000, undefined]);
  });

  test("reports the length at which a stream goes bad", async () => {
    const { verdict, growth } = await run({ battery, source: words(3 * 2 ** 20).fill(0, 1e6), threads: 1 });
    expect([verdict, growth.stoppedBy]).toEqual(["fail", "failure"]);
    expect(growth.bytes).toBeGreaterThan(4e6);
    expect(growth.bytes).toBeLessThan(8e6);
  });

  test("keeps its last whole round at --max-time, and is incomplete when the data ends short of --max-bytes", async () => {
    const timed = await run({ battery, source: "mt19937", maxTime: 2, threads: 1 });
    expect([timed.verdict, timed.growth.stoppedBy]).toEqual(["pass", "max-time"]);
    expect((await run({ battery, source: words(2 ** 20), maxBytes: "1G", threads: 1 })).verdict).toBe(
      "incomplete",
    );
  });
});

describe("a checkpoint", () => {
  test("carries a run over kill -9, to the results of an unbroken one", async () => {
    const pause =
      'finish() { process.getBuiltinModule("fs").appendFileSync("calls", "."); Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Number(process.env.WAIT ?? 0)); return [normalStatistic(0.5)]; }';
    const cwd = project({
      "slow.js": pluginWith(pause),
      "b.json": { ...small, tests: [...small.tests, { test: "./slow.js" }] },
    });
    const args = ["run", "b.json", "pcg32", "--seeds", "1..20", "--threads", "1", "--json"];
    const [path, calls] = [join(cwd, "c"), () => readFileSync(join(cwd, "calls"), "utf8").length];
    for (const lines of [9, 38]) {
      const { child, done } = start(process.execPath, [bin, ...args, "--checkpoint", "c"], {
        cwd,
        env: { WAIT: "60" },
      });
      await expect
        .poll(() => (existsSync(path) ? readFileSync(path, "utf8").split("\n").length : 0), {
          timeout: 60000,
          interval: 5,
        })
        .toBeGreaterThan(lines);
      child.kill("SIGKILL");
      await done;
      appendFileSync(path, '{"key":"0/7","mess');
    }
    const resumed = await cli([...args, "--checkpoint", "c"], { cwd });
    expect(calls()).toBeLessThan(26);
    const { results, sample, draws } = (await cli(args, { cwd })).json;
    expect(timeless(resumed.json)).toMatchObject(timeless({ results, sample, draws }));
  });

  test("of version 1 is taken up where it stopped", async () => {
    const v1 = (name) => join(root, "test/fixtures/v1", name);
    const lines = readFileSync(v1("checkpoint.jsonl"), "utf8").trimEnd().split("\n");
    const checkpoint = join(project({ c: `${lines.slice(0, -1).join("\n")}\n` }), "c");
    const { results } = await run({ battery: v1("battery.json"), source: "pcg32", seed: 7, checkpoint });
    const [second, last] = lines.slice(-2).map((line) => JSON.parse(line).message);
    // Its very time shows that a test was not run again.
    const { statistics, seconds } = second.measured;
    expect(results[second.index]).toMatchObject({ statistics, seconds });
    expect(results[last.index].statistics).toMatchObject(last.measured.statistics);
  });

  test("of a module is refused once a file that it imports has changed its stream", async () => {
    const cwd = project({
      "step.js": "export default 69069;",
      "rng.js": 'import a from "./step.js"; export default (x) => () => (x = (Math.imul(a, x) + 1) >>> 0);',
    });
    const options = { battery: small, source: join(cwd, "rng.js"), threads: 1, checkpoint: join(cwd, "c") };
    await run(options);
    writeFileSync(join(cwd, "step.js"), "export default 1664525;");
    await expect(run(options)).rejects.toThrow("has changed");
  });

  test("of another run is refused and left as it is", async () => {
    const cwd = project({ "odd.js": pluginWith(""), "notes.txt": "mine\n" });
    const [checkpoint, plugin] = [join(cwd, "c"), join(cwd, "odd.js")];
    const options = {
      battery: { ...small, tests: [small.tests[0], { test: plugin }] },
      source: "pcg32",
      seed: 1,
      threads: 1,
      checkpoint,
    };
    await run(options);
    const stored = readFileSync(checkpoint, "utf8");
    const refused = (change, message) => expect(run({ ...options, ...change })).rejects.toThrow(message);
    await refused({ seed: 2 }, "another seed, 1");
    await refused({ source: "sfc32" }, "another source, pcg32");
    await refused({ battery: small }, "other tests or parameters");
    await refused({ source: "math-random", seed: undefined }, "--checkpoint needs a source that can be replayed");
    await refused({ checkpoint: join(cwd, "notes.txt") }, "is not a checkpoint");
    expect((await run({ ...options, seed: "random" })).source.seed).toBe("1");
    appendFileSync(plugin, "// edited");
    await refused({}, "another version of the test odd");
    expect(readFileSync(checkpoint, "utf8")).toBe(stored);
    writeFileSync(checkpoint, stored.replace('"status":"pass"', '"status":"fail"'));
    await refused({}, "is damaged at line");
  });
});

test("--plan gives the data that the run then reads, and runs nothing", async () => {
  const { status, json } = await cli(["run", "smallcrush", "mt19937", "--plan", "--json"]);
  expect([status, json.draws, json.bytes, json.tests.length, json.results]).toEqual([
    0,
    51.2e6,
    204.8e6,
    10,
    undefined,
  ]);
});
