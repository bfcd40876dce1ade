import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { cli, project, shell, timeless } from "./support/cli.ts";
import { expectStatistics, reference } from "./support/testu01.ts";

const { cases, seed } = reference("testu01-smallcrush");

describe("smallcrush", () => {
  test("gives TestU01's 15 statistics, alike on one thread and two, from the generator, a file and a pipe", async () => {
    const file = join(project(), "stream.bin");
    const { status, json } = await cli(["run", "smallcrush", "mt19937", "--threads", "2", "--json"]);
    expect([status, json.verdict, json.source.seed]).toEqual([0, "pass", String(seed)]);
    cases.forEach(({ test: id, words, statistics }, i) => {
      expect(json.results[i]).toMatchObject({ id, number: i + 1, status: "pass", offset: 0, words });
      expectStatistics(json.results[i].statistics, statistics);
    });
    const others = [
      "rngcrush run smallcrush mt19937 --threads 1 --json",
      `rngcrush generate mt19937 --format u32 --count 51200000 > ${file} && rngcrush run smallcrush ${file} --json`,
      `cat ${file} | rngcrush run smallcrush - --json`,
    ];
    for (const command of others)
      expect(timeless((await shell(command)).json.results), command).toEqual(timeless(json.results));
  });

  test("fails xorshift32, says why, and ends with the command that repeats the run", async () => {
    const { status, stdout } = await cli(["run", "smallcrush", "xorshift32"]);
    expect(status).toBe(1);
    expect(stdout).toMatch(/What is wrong\n- .*GF\(2\)/);
    expect(stdout.trimEnd().split("\n").at(-1)).toMatch(
      /^FAIL .*rngcrush run smallcrush xorshift32 --seed 2463534242$/,
    );
  });

  test("fails an endless stream of zeros in every test", async () => {
    const { status, json } = await shell("rngcrush run smallcrush - --json < /dev/zero");
    expect([status, json.results.map((result) => result.status)]).toEqual([1, cases.map(() => "fail")]);
  });

  test("says how much more a short stream should have given, and never passes an empty one", async () => {
    const short = await shell(
      "rngcrush generate mt19937 --format u32 --count 6000000 | rngcrush run smallcrush - --json",
    );
    expect([short.status, short.json.verdict]).toEqual([3, "incomplete"]);
    expect(short.json.shortfall).toEqual({ available: 6e6, needed: 51.2e6, missingBytes: 4 * 45.2e6 });
    expect(short.json.summary).toContain("45,200,000 more draws (172 MiB)");
    expect(short.json.results.filter(({ status }) => status === "pass").map(({ id }) => id)).toEqual([
      "random-walk",
    ]);
    expect((await cli(["run", "smallcrush", "-"], { input: "" })).status).toBe(3);
  });
});

test.each(["smallcrush", "crush"])("batteries/%s.json holds the published tests, in order", async (name) => {
  const { tests } = (await import(`../batteries/${name}.json`)).default;
  expect(tests).toEqual(
    reference(`testu01-${name}`).cases.map(({ test: id, params }, i) => ({ number: i + 1, test: id, params })),
  );
});
