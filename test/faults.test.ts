import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "@rngcrush/core";
import { describe, expect, test } from "vitest";
import { validatePlugin } from "../core/plugin/validate.ts";
import { bin, cli, project, shell, start, timeless } from "./support/cli.ts";
import { pluginWith, small } from "./support/small-battery.ts";

const FAULTS = {
  throws: ['update() { throw new Error("boom"); }', "boom"],
  exits: ["update() { process.exit(7); }", "process.exit(7)"],
  nan: ["finish: () => [normalStatistic(NaN)]", "NaN"],
  nothing: ["finish() {}", "must return statistics"],
  hangs: ["update() { for (;;) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20); }", "timeout"],
};
const withFaults = (names) => ({
  ...small,
  tests: [...names.map((name) => ({ test: `./${name}.js` })), ...small.tests],
});

describe("a test plugin's fault costs it its own result and no other", () => {
  const files = Object.fromEntries(
    Object.entries(FAULTS).map(([name, [hooks]]) => [`${name}.js`, pluginWith(hooks)]),
  );
  const clean = () => run({ battery: small, source: "mt19937", threads: 1 });

  test.each([
    ["a replayed generator", "rngcrush run b.json mt19937"],
    ["a pipe", "rngcrush generate mt19937 --format u32 | rngcrush run b.json -"],
  ])("on %s", async (_name, command) => {
    const cwd = project({ ...files, "b.json": withFaults(Object.keys(FAULTS)) });
    const { status, json } = await shell(`${command} --threads 1 --timeout 2 --json`, { cwd });
    expect([status, json.verdict]).toEqual([2, "error"]);
    Object.entries(FAULTS).forEach(([id, [, reason]], i) => {
      expect(json.results[i]).toMatchObject({ id, status: "error", reason: expect.stringContaining(reason) });
    });
    expect(timeless(json.results.slice(-3))).toEqual(timeless((await clean()).results));
  });

  test.each([
    ["the heap", "kept.push(new Array(1e6).fill(0.5))"],
    ["buffers", "kept.push(Buffer.alloc(1e7, 1))"],
  ])("when it fills %s", async (_name, grow) => {
    const cwd = project({
      "hog.js": pluginWith(`update() { for (const kept = []; ; ) ${grow}; }`),
      "b.json": withFaults(["hog"]),
    });
    const { json } = await cli(["run", "b.json", "mt19937", "--threads", "1", "--memory", "32MiB", "--json"], {
      cwd,
    });
    expect(json.results[0].reason).toContain("ran out of memory");
    expect(timeless(json.results.slice(1))).toEqual(timeless((await clean()).results));
  });
});

test("what a plugin prints stays out of --json", async () => {
  const cwd = project({
    "loud.js": `console.log("loading");${pluginWith('update() { console.log("testing"); }')}`,
    "b.json": withFaults(["loud"]),
  });
  const { json, stderr } = await cli(["run", "b.json", "mt19937", "--json"], { cwd });
  expect(json.verdict).toBe("pass");
  expect(stderr).toContain("loading");
});

test.each([
  ['throw new Error("out of entropy")', "out of entropy"],
  ["process.exit(0)", "process.exit(0)"],
  ["for (;;) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20)", "outlasted the timeout"],
])("a generator that does `%s` ends the run with exit 2", async (fault, message) => {
  const generator = `
    import { defineGenerator } from "rngcrush";
    export default defineGenerator({
      id: "frail", summary: "Breaks in its third block", output: { bits: 32 }, defaultSeed: 1n,
      create: (seed, params, blocks = 0) => ({ fill(words) { if (++blocks === 3) { ${fault}; } words.forEach((_, i) => (words[i] = Math.random() * 2 ** 32)); } }),
    });`;
  const cwd = project({ "frail.js": generator, "b.json": small });
  const { status, stderr } = await cli(["run", "b.json", "./frail.js", "--threads", "1", "--timeout", "2"], {
    cwd,
  });
  expect(status).toBe(2);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("Ctrl-C prints and writes what has finished, as incomplete, and ends the command that fed it", async () => {
  const marker =
    'update() { if ((this.blocks = (this.blocks ?? 0) + 1) === 100) process.getBuiltinModule("fs").writeFileSync("far", ""); }';
  const cwd = project({ "long.js": pluginWith(marker, { words: 1e14 }), "b.json": withFaults(["long"]) });
  const feed = `echo $$ > pid; exec "${process.execPath}" "${bin}" generate mt19937 --format u32`;
  const { child, done } = start(process.execPath, [bin, "run", "b.json", "--exec", feed, "--report", "r.json"], {
    cwd,
  });
  await expect.poll(() => existsSync(join(cwd, "far")), { timeout: 60000 }).toBe(true);
  await new Promise((resolve) => setTimeout(resolve, 1000));
  child.kill("SIGINT");
  const { status, stdout } = await done;
  expect(status).toBe(3);
  expect(stdout).toMatch(/^INCOMPLETE 3 tests passed.*interrupted/m);
  const { results, interrupted } = JSON.parse(readFileSync(join(cwd, "r.json"), "utf8"));
  expect([interrupted, ...results.map((result) => result.skip ?? result.status)]).toEqual([
    true,
    "interrupted",
    "pass",
    "pass",
    "pass",
  ]);
  const feeder = Number(readFileSync(join(cwd, "pid"), "utf8"));
  await expect
    .poll(() => start("ps", ["-o", "stat=", "-p", String(feeder)]).done.then((ps) => ps.stdout.trim()))
    .toMatch(/^Z?$/);
});

test.each([
  ["test", undefined, "its default export must be"],
  ["test", { api: 1, id: "x", summary: "x", needs() {} }, '"start" must be a function'],
  ["test", { id: "x", summary: "x", needs() {}, start() {} }, '"api" must be'],
  ["test", { api: 2 }, "asks for interface version 2"],
  [
    "test",
    { api: 1, id: "x", summary: "x", needs() {}, start() {}, params: { n: { type: "int" } } },
    '"params.n.type"',
  ],
  ["generator", { api: 1, id: "x", summary: "x", create() {}, output: { bits: 65 } }, '"output" must be'],
  [
    "generator",
    { api: 1, id: "x", summary: "x", create() {}, output: { bits: 8 }, defaultSeed: 1 },
    '"defaultSeed" must be a BigInt',
  ],
])("a malformed %s plugin is refused with the field at fault: %#", (kind, plugin, message) => {
  expect(() => validatePlugin(kind, plugin, "it")).toThrow(message);
});
