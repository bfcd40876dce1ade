import { join } from "node:path";
import { run } from "@rngcrush/core";
import { describe, expect, test } from "vitest";
import { mergeShards } from "../core/run/merge.ts";
import { planRun } from "../core/run/plan.ts";
import { cli, project, timeless } from "./support/cli.ts";
import { small } from "./support/small-battery.ts";

const essence = ({ startedAt: _startedAt, threads: _threads, ...rest }) => timeless(rest);
const shardsOf = (options, count = 3) =>
  Promise.all(
    Array.from({ length: count }, async (_, i) => ({
      name: `${i + 1}.json`,
      document: await run({ ...options, threads: 1, shard: `${i + 1}/${count}` }),
    })),
  );

describe("many seeds", () => {
  test("pass a sound generator, and keep each seed's own reading", async () => {
    const { verdict, results } = await run({ battery: small, source: "pcg32", seeds: "1..200" });
    expect([verdict, ...results.map(({ status }) => status)]).toEqual(["pass", "pass", "pass", "pass"]);
    const alone = await run({ battery: small, source: "pcg32", seed: 137, threads: 1 });
    const values = ({ statistics }) => statistics.map(({ value, p }) => [value, p]);
    expect(results.map(({ bySeed }) => values(bySeed[136]))).toEqual(alone.results.map(values));
  });

  test("pass a sound generator on a chi-square of a few counts, whose p-values are far from uniform", async () => {
    const tests = [{ test: "matrix-rank", params: { samples: 36, bits: 32, rows: 32, columns: 32 } }];
    const { results } = await run({
      battery: { name: "few", tests },
      source: "pcg32",
      seeds: "1..1000",
      threads: 1,
    });
    expect([results[0].status, results[0].bySeed[0].statistics[0].df]).toEqual(["pass", 1]);
  });

  test("are refused before any runs, if the generator lacks one or the result could not hold them", async () => {
    const plan = (battery, seeds) => planRun({ battery, source: "mt19937", seeds });
    await expect(plan(small, "1,2,4294967296")).rejects.toThrow("the seed must be from 0 to 2^32-1");
    await expect(plan("smallcrush", "1..50000")).rejects.toThrow("at most 30,000 seeds of these 10 tests");
  });

  test.each([
    ["a continuous statistic", "gap", "if (words[i] >>> 29 === 1 && words[i] % 50 === 0) words[i] &= 0x1fffffff"],
    ["a discrete one", "collision", "if (i === 5000) words.copyWithin(i, 0, 2)"],
  ])("catch, through %s, a flaw too weak for any one of them", async (_name, only, flaw) => {
    const weak = `
      import { defineGenerator } from "rngcrush";
      import { soundGenerator } from "rngcrush/testing";
      export default defineGenerator({
        ...soundGenerator, id: "weak",
        create(seed) {
          const sound = soundGenerator.create(seed);
          return { fill(words) { sound.fill(words); for (let i = 0; i < words.length; i++) { ${flaw}; } } };
        },
      });`;
    const source = join(project({ "weak.js": weak }), "weak.js");
    const { verdict, results } = await run({ battery: small, source, only, seeds: "1..200" });
    expect(results[0].bySeed.filter(({ status }) => status === "fail")).toEqual([]);
    expect([verdict, results[0].finding]).toEqual(["fail", expect.stringContaining("No seed fails alone")]);
  });
});

describe("shards", () => {
  test.each([
    { source: "pcg32" },
    { source: "pcg32", seeds: "1..7" },
    { source: "randu", alpha: 0.05 },
    { source: "xorshift32", seeds: "1,2" },
  ])("merge into what one machine gives: %j", async (given) => {
    const options = { battery: small, ...given };
    const parts = await shardsOf(options);
    expect(parts.every(({ document }) => document.results.some(({ words }) => words > 0))).toBe(true);
    expect(essence(mergeShards(parts.reverse()))).toEqual(essence(await run({ ...options, threads: 1 })));
  });

  test("name one that is missing, and refuse one that is repeated or foreign", async () => {
    const options = { battery: small, source: "pcg32", seeds: "1..4" };
    const [first, second, third] = await shardsOf(options);
    const foreign = {
      name: "other.json",
      document: await run({ ...options, seeds: "5..8", shard: "3/3", threads: 1 }),
    };
    expect(() => mergeShards([first, second, second])).toThrow("shard 2/3 is given twice");
    expect(() => mergeShards([first, second, foreign])).toThrow(
      "other.json is a shard of another run than 1.json: its seed differs",
    );
    const cwd = project({ "1.json": first.document, "3.json": third.document });
    const { status, stdout } = await cli(["merge", "1.json", "3.json"], { cwd });
    expect(status).toBe(3);
    expect(stdout).toContain("Shard 2 is missing.");
    expect(mergeShards([first]).summary).toMatch(/over [12] seeds?\. Shards 2, 3 are missing/);
  });
});
