import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "@rngcrush/core";
import { expect, test } from "vitest";
import { cli, project, root } from "./support/cli.ts";
import { loadBattery } from "../core/battery/load.ts";

const gap = (params) => ({
  name: "mine",
  tests: [{ test: "gap", params: { samples: 1000, from: 0, to: 0.5, ...params } }],
});

test.each([
  [["run", "smalcrush", "mt19937"], 'unknown battery "smalcrush". Did you mean "smallcrush"?'],
  [["run", "smallcrush", "mt1937"], 'Did you mean "mt19937"?'],
  [["run", "smallcrush", "mt19937", "--thredas", "2"], 'Did you mean "--threads"?'],
  [["rnu"], 'Did you mean "run"?'],
  [["run", "mine.json", "-"], 'mine.json: tests[0].params has no field "sampels". Did you mean "samples"?'],
  [["run", "broken.json", "-"], "broken.json is not valid JSON"],
])("%j exits 2 with one line, before it reads any data", async (args, message) => {
  const cwd = project({
    "mine.json": gap({ samples: undefined, sampels: 5 }),
    "broken.json": '{\n "name": "x",\n}',
  });
  const { status, stdout, stderr } = await cli(args, { cwd, input: null });
  expect([status, stdout, stderr.trimEnd().split("\n").length]).toEqual([2, "", 1]);
  expect(stderr).toContain(message);
});

test.each([
  [gap({ skipBits: 40 }), "battery: tests[0].params.skipBits must be at most 31 (got 40)"],
  [gap({ samples: "many" }), "tests[0].params.samples must be an integer (got 'many')"],
  [{ name: "x", tests: [{ test: "poker", params: { samples: 1000 } }] }, 'tests[0].params needs "divisions"'],
  [gap({ replications: 0 }), "tests[0].params.replications must be at least 1"],
  [gap({ samples: 12 }), "tests[0].params (gap): samples must be"],
  [gap({ from: 0.7 }), "from must be below to"],
  [{ name: "x", test: [] }, 'the battery has no field "test". Did you mean "tests"?'],
  [{ name: "x", tests: [] }, 'battery "x" has no tests'],
  [{ name: "x", tests: [{ test: "pokre" }] }, 'tests[0].test: unknown test "pokre". Did you mean "poker"?'],
  [
    { name: "x", tests: [gap({}).tests[0], gap({}).tests[0]].map((entry) => ({ ...entry, id: "a" })) },
    'tests[1].id "a" is used twice',
  ],
  [{ name: "x", schemaVersion: 2 }, "upgrade rngcrush"],
  [{ name: "x", tests: Array.from({ length: 10001 }, () => ({ test: "gap" })) }, "at most 10000"],
])("a faulty battery is refused with its place: %#", async (battery, message) => {
  await expect(loadBattery(battery)).rejects.toThrow(message);
});

test.each([
  [{ threads: 0 }, "--threads must be"],
  [{ memory: "lots" }, "--memory must be a size"],
  [{ alpha: 5 }, "--alpha must be"],
  [{ sead: 1 }, 'unknown option "sead". Did you mean "seed"?'],
  [{ only: "gapp" }, 'Did you mean "gap"?'],
  [{ seeds: "1..5,3" }, "names seed 3 twice"],
  [{ seeds: "1..2^40" }, "at most 100,000 seeds"],
  [{ shard: "4/3" }, "--shard is written K/N"],
  [{ maxTime: 5 }, "smallcrush has a fixed length"],
  [{ memory: "2MiB" }, "birthday-spacings needs"],
  [{ source: "math-random", shard: "1/2" }, "--shard needs a source that can be replayed"],
])("run refuses %j", async (options, message) => {
  await expect(run({ battery: "smallcrush", source: "mt19937", threads: 1, ...options })).rejects.toThrow(message);
});

test.each(readdirSync(join(root, "batteries")))(
  "%s, which runs unchecked, passes the checks of a user's battery",
  async (file) => {
    const battery = JSON.parse(readFileSync(join(root, "batteries", file), "utf8"));
    expect((await loadBattery(battery)).name).toBe(file.replace(".json", ""));
  },
);

test("a battery extends others, replacing by id, and cannot extend itself", async () => {
  const entry = (id, samples) => ({ ...gap({ samples }).tests[0], id });
  const cwd = project({
    "sub/base.json": `\ufeff${JSON.stringify({ name: "base", alpha: 0.01, tests: [entry("a", 1000), entry("b", 2000)] })}`,
    "mine.json": Buffer.from(
      `\ufeff${JSON.stringify({ name: "mine", extend: ["./sub/base.json", "smallcrush"], tests: [entry("a", 3000), entry(undefined, 1000)] })}`,
      "utf16le",
    ),
    "node_modules/@team/kit/theirs.json": { name: "theirs", tests: [entry("kit", 1000)] },
    "sub/ours.json": { name: "ours", extend: "@team/kit/theirs.json" },
    "loop.json": { name: "loop", extend: "./loop.json" },
  });
  const { name, alpha, entries } = await loadBattery(join(cwd, "mine.json"));
  expect([name, alpha, entries.length, entries[0].params.samples]).toEqual(["mine", 0.01, 13, 3000]);
  expect([0, 1, 4, 12].map((i) => entries[i].id)).toEqual(["a", "b", "gap", "gap-2"]);
  expect((await loadBattery(join(cwd, "sub/ours.json"))).entries).toMatchObject([{ id: "kit" }]);
  await expect(loadBattery(join(cwd, "loop.json"))).rejects.toThrow("extends itself");
});
