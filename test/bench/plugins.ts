import { readFileSync } from "node:fs";
import { join } from "node:path";
import { MAX_BLOCK, type BatteryFile } from "@rngcrush/core";
import { loadBattery } from "../../core/battery/load.ts";
import { builtInBatteries } from "../../core/battery/read.ts";
import { formatBytes, formatCount, shellQuote } from "../../core/format.ts";
import { allocateDraws } from "../../core/source/domain.ts";
import { openSource } from "../../core/source/open.ts";
import { openReader } from "../../core/source/reader.ts";
import { pluginFolders, root } from "../../scripts/workspaces.ts";
import { inSeconds, median, printTable, profiled, profiledRun, rngcrush, scratchFile, times } from "./process.ts";

type Entry = NonNullable<BatteryFile["tests"]>[number];

const entriesIn = (path: string): Entry[] => {
  const { tests, cases } = JSON.parse(readFileSync(join(root, path), "utf8"));
  return (tests ?? cases ?? []).map(({ test, params }: Entry) => ({ test, params }));
};

function alone(entry: Entry) {
  const congruential = entriesIn("batteries/theory.json").some(({ test }) => test === entry.test);
  const battery = scratchFile("alone.json", { name: "alone", tests: [entry] });
  // An alpha turns retests off, so that the time is that of one reading.
  const { document, peak } = profiledRun(
    `${battery} ${congruential ? "minstd" : "mt19937"} --threads 1 --alpha 1e-12`,
  );
  return { ...document.results[0], peak };
}

/** Each test alone in a cold process, at the size that SmallCrush gives it, else quick, Crush or another battery. */
export function benchTests(): void {
  const names = new Set(["smallcrush", "quick", "crush", ...builtInBatteries()]);
  const entries = [...names].flatMap((name) =>
    entriesIn(`batteries/${name}.json`).map((entry) => ({ entry, name })),
  );
  const rows = pluginFolders()
    .filter(({ kind }) => kind === "test")
    .map(({ id }) => {
      const { entry, name } = entries.find((each) => each.entry.test === id) ?? {
        entry: { test: id },
        name: "defaults",
      };
      const { seconds, words, peak } = alone(entry);
      return [
        id,
        name,
        formatCount(words),
        inSeconds(seconds),
        formatBytes(peak),
        words ? ((1e9 * seconds) / words).toFixed(2) : "",
      ];
    });
  printTable("Each test alone, on one thread", [
    ["test", "size as in", "words", "time", "process peak", "ns/word"],
    ...rows,
  ]);
}

const isValid = (entry: Entry) =>
  loadBattery({ name: "alone", tests: [entry] }).then(
    () => true,
    () => false,
  );

/** Each of Crush's families at a tenth of its size and at its size, or a larger pair if its law needs more samples. */
export async function benchGrowth(): Promise<void> {
  const all = entriesIn("batteries/crush.json");
  const rows: string[][] = [];
  for (const { test, params = {} } of all.filter(
    (entry) => entry === all.find((each) => each.test === entry.test),
  )) {
    const size = ["samples", "length"].find((name) => name in params);
    if (!size) continue;
    const replications = Math.min(2, Number(params.replications ?? 1));
    const sized = (count: number) => ({ test, params: { ...params, replications, [size]: count } });
    let count = Math.round(Number(params[size]) / 10);
    while (!(await isValid(sized(count)))) count = Math.min(2 * count, Number(params[size]));
    const [small, large] = [count, 10 * count].map((each) => alone(sized(each)));
    rows.push([
      test,
      formatCount(count),
      inSeconds(small.seconds),
      inSeconds(large.seconds),
      times(large.seconds / small.seconds),
      formatBytes(small.peak),
      formatBytes(large.peak),
    ]);
  }
  printTable("Ten times the samples", [
    ["test", "samples", "time", "time, 10×", "growth", "peak", "peak, 10×"],
    ...rows,
  ]);
}

const LCGS = [
  "a=69069,c=1,m=2^32",
  "a=25214903917,c=11,m=2^48",
  "a=6364136223846793005,c=1,m=2^64",
  "a=16807,m=2^31-1",
  "a=3141592621,c=1,m=10^10",
];
const BLOCKS = 100;

export async function benchGenerators(runs: number): Promise<void> {
  const table = scratchFile("digits.txt", "0123456789".repeat(MAX_BLOCK * BLOCKS).replace(/\d{50}/g, "$&\n"));
  const specs = pluginFolders()
    .filter(({ kind }) => kind === "generator")
    .flatMap(({ id }) =>
      id === "lcg" ? LCGS.map((params) => `lcg:${params}`) : id === "digit-table" ? `${id}:file=${table}` : id,
    );
  const plans = await Promise.all(specs.map(async (source) => (await openSource({ source })).plan));
  const seconds: number[][] = specs.map(() => []);
  for (let round = 0; round <= runs; round++) {
    for (const [i, plan] of plans.entries()) {
      const [reader, block] = [await openReader(plan), allocateDraws(plan.layout, MAX_BLOCK)];
      const began = performance.now();
      for (let count = 0; count < BLOCKS; count++) reader.read(block);
      if (round > 0) seconds[i].push((performance.now() - began) / 1000);
    }
  }
  const rows = specs.map((spec, i) => {
    const { peak } = profiled(
      `${rngcrush} generate ${shellQuote(spec)} --count ${MAX_BLOCK} > ${scratchFile("out")}`,
    );
    const time = median(seconds[i]);
    const ratio = time / median(seconds[specs.indexOf("mt19937")]);
    return [
      spec.replace(/:file=.*/, ""),
      `${(1000 * time).toFixed(2)} ms`,
      formatBytes(peak),
      ((1e9 * time) / BLOCKS / MAX_BLOCK).toFixed(2),
      times(ratio),
    ];
  });
  printTable(`Each generator, ${formatCount(BLOCKS * MAX_BLOCK)} draws`, [
    ["generator", "time", "process peak", "ns/word", "to mt19937"],
    ...rows,
  ]);
}
