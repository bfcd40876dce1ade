import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { run } from "@rngcrush/core";
import { measure } from "@rngcrush/core/testing";
import gapTest from "@rngcrush/test-gap";
import pokerTest from "@rngcrush/test-poker";
import Chance from "chance";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { MersenneTwister19937 } from "random-js";
import seedrandom from "seedrandom";
import { describe, expect, test } from "vitest";
import { createConverter } from "../core/source/convert.ts";
import { allocateDraws } from "../core/source/domain.ts";
import { openSource } from "../core/source/open.ts";
import { openReader } from "../core/source/reader.ts";
import { bin, cli, project, root, shell, start } from "./support/cli.ts";
import { jsf32, soundWords } from "./support/sound.ts";

const gap = { test: "gap", params: { samples: 3000, skipBits: 22, from: 0, to: 0.125 } };
const poker = { test: "poker", params: { samples: 4000, skipBits: 0, divisions: 16, handSize: 8 } };
const BATTERY = { name: "small", tests: [gap, poker] };
const files = (others = {}) => project({ "small.json": BATTERY, ...others });
const runIn = (cwd, ...args) => cli(["run", "small.json", ...args, "--json"], { cwd });
const statistics = (document) => document.results.map((result) => result.statistics);
const wordsOf = (next, count = 80_000) => Uint32Array.from({ length: count }, () => next());

async function library(source, options = {}) {
  return run({ battery: join(files(), "small.json"), source, threads: 1, ...options });
}

/** A source's first words, with no engine and so with no threads to start. */
async function firstWords(source, options = {}, count = 40_000) {
  const opened = await openSource({ source, ...options });
  try {
    const reader = opened.stream ?? (await openReader(opened.plan));
    const converter = createConverter(opened.plan.conversion);
    const block = allocateDraws(opened.plan.layout, 4096);
    const words = [];
    while (words.length < count) words.push(...converter.words(block.subarray(0, await reader.read(block))));
    return { words: Uint32Array.from(words.slice(0, count)), record: opened.record() };
  } finally {
    await opened.close();
  }
}

/** The log of the smallest tail among the small battery's tests and a gap test of the leading bits, which sees bias. */
async function worstTail(source, options) {
  const { words } = await firstWords(source, options);
  const found = [
    measure(gapTest, gap.params, words),
    measure(gapTest, { ...gap.params, skipBits: 0 }, words),
    measure(pokerTest, poker.params, words),
  ];
  expect(found.filter(({ skip }) => skip)).toEqual([]);
  return Math.min(...found.flatMap((each) => each.statistics).flatMap((each) => [each.logLeft, each.logRight]));
}

const STEP = `a = (a + 0x6d2b79f5) | 0; let t = Math.imul(a ^ (a >>> 15), 1 | a);
  t = (t + Math.imul(t ^ (t >>> 7), 61 | t)) ^ t; t ^= t >>> 14;`;

describe("one stream gives one result", () => {
  test("from every shape of module", async () => {
    const cwd = files({
      "rng.ts": `const seeded = (a: number) => (): number => { ${STEP} return (t >>> 0) / 2 ** 32; };
        export const plain = seeded(7);`,
      "rng.cjs": `let a = 7; module.exports = { next() { ${STEP} return t; } };`,
      "class.js": `export class Rng { constructor(seed) { this.a = Number(seed + 0n); }
        next() { let { a } = this; ${STEP} this.a = a; return BigInt(t >>> 0); } }`,
      "yield.js": `export default function* (a) { for (;;) { ${STEP} yield t >>> 0; } }`,
      "plugin.js": `import { defineGenerator } from "rngcrush";
        export const mine = defineGenerator({ id: "mine", summary: "Mine", output: { bits: 32 }, defaultSeed: 7n,
          create(seed) { let a = Number(seed); return { fill(out) { for (let i = 0; i < out.length; i++) { ${STEP} out[i] = t; } } }; } });`,
    });
    const { json } = await runIn(cwd, "./rng.ts#plain");
    expect(statistics(json)).toEqual(statistics(await library("mulberry32", { seed: 7 })));
    expect(json.source).toMatchObject({ replayable: true, readAs: expect.stringContaining("floats k/2^32") });
    const expected = await firstWords("mulberry32", { seed: 7 });
    for (const [readAs, name, seed] of [
      ["signed 32-bit", "rng.cjs"],
      ["function of a seed", "class.js", 7],
      ["32-bit words", "yield.js", 7],
      ["32-bit words", "plugin.js"],
    ]) {
      const { words, record } = await firstWords(join(cwd, name), { seed });
      expect(words.join(), name).toBe(expected.words.join());
      expect(record).toMatchObject({ replayable: true, readAs: expect.stringContaining(readAs) });
    }
  });

  test("from a module with `export` in a project that npm init has declared CommonJS", async () => {
    const cwd = files({
      "sub/package.json": { type: "commonjs" },
      "sub/rng.js": `export default (a) => () => { ${STEP} return t; };`,
    });
    const args = ["--seed", "7", "--count", "3", "--format", "hex"];
    const { stdout, stderr } = await cli(["generate", "./sub/rng.js", ...args], { cwd });
    expect([
      stdout
        .trim()
        .split(/\s+/)
        .map((word) => parseInt(word, 16)),
      stderr,
    ]).toEqual([[...(await firstWords("mulberry32", { seed: 7 }, 3)).words], ""]);
  });

  test("from a file, a redirection, a pipe, a named pipe, a command and gzip", async () => {
    const words = wordsOf(soundWords(3n));
    const cwd = files({ "r.bin": words });
    const expected = statistics(await library(words));
    for (const script of [
      "rngcrush run small.json r.bin --json",
      "rngcrush run small.json - --json < r.bin",
      "(cat r.bin /dev/zero) | rngcrush run small.json - --json",
      "rngcrush run small.json <(gzip -1 < r.bin) --json",
      "rngcrush run small.json --exec 'od -An -v -tu4 r.bin' --json",
    ]) {
      expect(statistics((await shell(script, { cwd })).json), script).toEqual(expected);
    }
  });

  test("from a closure, a function of a seed, a plugin object and arrays", async () => {
    const words = wordsOf(soundWords(3n));
    const expected = words.subarray(0, words.length / 2).join();
    for (const [source, seed] of [
      [soundWords(3n)],
      [(given) => soundWords(BigInt(given)), 3],
      [(text) => soundWords(BigInt(text.length ? text : 0)), 3],
      [({ seed: given = 0 }) => soundWords(BigInt(given)), 3],
      [jsf32, 3],
      [Array.from(words, (word) => word * 2 ** 32 + 2 ** 31)],
      [Float64Array.from(words, (word) => word / 2 ** 32)],
    ]) {
      expect((await firstWords(source, { seed }, words.length / 2)).words.join()).toBe(expected);
    }
    expect((await library(words.subarray(0, 5000))).verdict).toBe("incomplete");
  });
});

test.each([
  ["seedrandom", `export { default } from "seedrandom";`, () => seedrandom(5)],
  [
    "pure-rand",
    `export { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";`,
    () => xoroshiro128plus(5),
  ],
  [
    "random-js",
    `import { MersenneTwister19937 as M } from "random-js"; export default (seed) => M.seed(seed);`,
    () => MersenneTwister19937.seed(5),
  ],
  ["chance", `import Chance from "chance"; export default (seed) => new Chance(seed);`, () => new Chance(5)],
])("%s is read with no adapter", async (name, code, make) => {
  const cwd = files({ "rng.js": code });
  symlinkSync(join(root, "node_modules", name), join(cwd, "node_modules", name));
  const { words, record } = await firstWords(join(cwd, "rng.js"), { seed: 5 }, 5000);
  const made = make();
  const next = made.next ? () => made.next() : () => 2 ** 32 * (made.random ? made.random() : made());
  expect(record).toMatchObject({ seed: "5", replayable: true, notes: [] });
  expect(words.join()).toBe(wordsOf(next, 5000).join());
});

describe("a sound source passes", () => {
  const below = (size, low = 0) => {
    const next = soundWords(4n);
    return () => low + Math.floor(((next() + next() / 2 ** 32) / 2 ** 32) * size);
  };
  const wide = () => {
    const next = soundWords(4n);
    return () => (BigInt(next()) << 32n) | BigInt(next());
  };
  const shaped =
    (shape, next = below(2 ** 52)) =>
    () =>
      shape((next() + 0.5) / 2 ** 52);
  test.each([
    ["as a die", below(6, 1), { range: [1, 6] }],
    ["as base 62", below(62), { range: "0..61" }],
    ["as 15 bits", below(2 ** 15), { bits: 15 }],
    ["below 10^9", below(1e9), { range: "0..10^9-1" }],
    ["below 2^31-1", below(2 ** 31 - 1), { range: "0..2^31-2" }],
    ["as singles", shaped((u) => Math.floor(u * 2 ** 24) / 2 ** 24), {}],
    ["with 3 decimals", shaped((u) => Math.round(u * 1000) / 1000), {}],
    ...["high", "low-reversed", "both"].map((view) => [`in the view ${view}`, wide(), { view }]),
    ["as exponential samples", shaped((u) => -Math.log(u) / 2), { distribution: "exponential:rate=2" }],
    [
      "as rounded samples",
      shaped((u) => Math.round(-Math.log(u) * 50) / 100),
      { distribution: "exponential:rate=2" },
    ],
    ["as the driver of a sampler", "pcg32", { distribution: "normal:mean=3,sd=2" }],
  ])("%s", async (_, source, options) => {
    expect(await worstTail(source, options)).toBeGreaterThan(Math.log(1e-4));
  });

  test("but a loaded die, modulo bias, a stuck die and the wrong distribution fail", async () => {
    const [roll, word] = [below(13), soundWords(4n)];
    for (const [source, options] of [
      [() => 1 + (roll() % 6), { range: "1..6" }],
      [() => word() % 1.7e9, { range: "0..1699999999" }],
      [shaped((u) => -Math.log(u) / 2), { distribution: "exponential:rate=1.5" }],
    ]) {
      expect(await worstTail(source, options)).toBeLessThan(Math.log(1e-10));
    }
    expect((await library(() => 6, { range: "1..6" })).verdict).toBe("fail");
  });
});

test("narrow integers get a hint beside the verdict", async () => {
  const cwd = files({ "r.bin": wordsOf(soundWords(1n)).map((word) => word >>> 1) });
  const { status, stdout } = await cli(["run", "small.json", "r.bin"], { cwd });
  expect([status, stdout]).toEqual([1, expect.stringMatching(/--bits\s+31/)]);
});

test("a function that takes a whole state is said to get only a seed", async () => {
  const { record } = await firstWords((a, b) => soundWords(BigInt(a + (b | 0))), {}, 1);
  expect(record.notes).toEqual([expect.stringContaining("takes 2 numbers")]);
});

test("a module that does not repeat itself is not replayed", async () => {
  const cwd = files({
    "clock.js": `export default () => { let a = Math.floor(Date.now() / 6e4); return () => { ${STEP} return t; }; };`,
    "shared.js": `let a; export default (seed) => { a = seed; return () => { ${STEP} return t; }; };`,
  });
  expect((await firstWords(join(cwd, "clock.js"))).record.replayable).toBe(false);
  const json = await library(join(cwd, "shared.js"));
  expect(json).toMatchObject({
    verdict: "pass",
    source: { notes: [expect.stringContaining("share their state")] },
  });
});

describe("a fault in a source ends the run with its cause", () => {
  const later = (fault) =>
    `let n = 0; export default () => { if (++n === 9000) { ${fault} } return Math.random(); };`;
  test.each([
    ["export default (", /rng.js.*cannot be loaded/],
    ["process.exit(5)", /rng.js.*exited with status 5/],
    ["for (;;);", /rng.js.*no answer within 0.3 s/, { timeout: 0.3 }],
    ["export default () => { throw new Error('no entropy'); }", /draw 1 threw: no entropy/],
    ["export default async () => 0.5", /returns a promise/],
    ["export default (seed) => seed >>> 0", /always returns 0/],
    ["export const one = () => 0.5, two = one", /no default export.*one, two/],
    ["export default Math.random", /takes no seed/, { seed: 1 }],
    [later("throw new Error('worn out')"), /draw 9,000 threw: worn out/],
    [later("return NaN"), /draw 9,000 is NaN/],
    [later("return 1"), /draw 9,000 is 1, not a number in \[0, 1\)/],
    [
      "let n = 0; export default () => ++n % 8",
      /draw 7 is 7, not a whole number in the range 1..6/,
      { range: "1..6" },
    ],
  ])("%s", async (code, message, options = {}) => {
    await expect(firstWords(join(files({ "rng.js": code }), "rng.js"), options)).rejects.toThrow(message);
  });

  test.each([
    [{ exec: "kill -SEGV $$" }, /SIGSEGV/],
    [{ source: join(root, "LICENCE") }, /no file .*LICENCE. Did you mean ".*LICENSE"/],
    [{ source: () => new Uint8Array(4) }, /returns an array/],
    [{ source: "mt1993" }, /Did you mean "mt19937"/],
    [{ source: "mt19937", seed: "2^32" }, /seed must be/],
    [{ source: "mt19937", bits: 8 }, /declares its own output/],
  ])("a wrong call or a killed command (%#)", async (options, message) => {
    await expect(firstWords(undefined, options)).rejects.toThrow(message);
  });

  test("a command that dies in mid-run shows its status and standard error", async () => {
    const command = "head -c 200000 /dev/zero; echo out of entropy >&2; exit 7";
    const { status, stderr } = await runIn(files(), "--exec", command);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/status 7.*\nout of entropy/)]);
  });
});

test("a run does not wait for the end of its pipe", async () => {
  const { child, done } = start(process.execPath, [bin, "run", "small.json", "-"], { cwd: files(), input: null });
  child.stdin.write(Buffer.from(wordsOf(soundWords(1n), 1 << 18).buffer));
  expect((await done).status).toBe(0);
});

test("a command's own children end with the run", async () => {
  const cwd = files();
  const { status } = await runIn(cwd, "--exec", "(trap '' TERM; exec sleep 100) & echo $! > pid; cat /dev/zero");
  const pid = readFileSync(join(cwd, "pid"), "utf8").trim();
  await sleep(100);
  // A container's first process may leave the dead unburied.
  const { stdout } = await shell(`ps -o stat= -p ${pid} | grep -v Z`);
  expect([status, stdout]).toEqual([1, ""]);
});

test("Ctrl-C while a command has yet to write leaves the run incomplete", async () => {
  const cwd = files();
  const { status, json } = await runIn(cwd, "--exec", "kill -INT $PPID; sleep 100");
  expect([status, json.verdict]).toEqual([3, "incomplete"]);
});

test("ten times the text takes no more memory", async () => {
  const cwd = files({ "peak.cjs": `process.on("exit", () => console.error(process.resourceUsage().maxRSS));` });
  const line = wordsOf(soundWords(1n), 100_000).join(",");
  const peak = async (lines) => {
    writeFileSync(join(cwd, "r.txt"), `${line},`.repeat(lines));
    const args = ["-r", "./peak.cjs", bin, "generate", "r.txt", "--skip", String(100_000 * lines - 1)];
    const { stdout, stderr } = await start(process.execPath, args, { cwd }).done;
    expect(stdout.trim()).toBe(line.split(",").at(-1));
    return Number(stderr) / 1024;
  };
  // The longer file is 53 MB, all on one line.
  expect((await peak(50)) - (await peak(5))).toBeLessThan(15);
});
