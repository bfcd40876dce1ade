// Checks that each test's p-values follow their law on a sound source. Exits 1 if any do not.
import { readdirSync } from "node:fs";
import { soundGenerator } from "@rngcrush/core/testing";
import { Command, InvalidArgumentError, Option } from "commander";
import { plainTable } from "../../core/report/terminal-table.ts";
import { soundShapes } from "../support/sound.ts";
import { collect, judge, RISK, type Row, type Runs } from "./calibrate.ts";
import { casesOf } from "./cases.ts";

/** Fewer runs than this can show only a gross error. */
const FEW_RUNS = 20;

const sources = [soundGenerator, ...soundShapes];
const builtIn = readdirSync(new URL("../../batteries", import.meta.url)).map((file) =>
  file.replace(/\.json$/, ""),
);

function positive(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("It must be a number above 0.");
}

const program = new Command("npm run calibrate --")
  .argument("[batteries...]", "names or files; all built-in ones but crush if absent")
  .option("--only <ids>", "only these entries or tests, separated by commas", (text) => text.split(","))
  .option("--seconds <total>", "CPU time to share out evenly; every test runs at least once", positive, 300)
  .option("--runs <count>", "this many runs of each test, however long they take", positive)
  .option("--seed <integer>", "picks the streams", BigInt, 1n)
  .addOption(
    new Option("--source <name>", "the sound source").choices(sources.map(({ id }) => id)).default("sound"),
  )
  .option("--json", "print the rows as JSON")
  .parse();
const options = program.opts<{
  only?: string[];
  seconds: number;
  runs?: number;
  seed: bigint;
  source: string;
  json?: true;
}>();

const cpuSeconds = () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;

function table(rows: Row[]): string {
  const cells = rows.map((row) => [
    row.id,
    row.statistic,
    row.shape,
    String(row.runs),
    `${(100 * row.extreme).toFixed(1)}%`,
    (10 ** row.smallest).toPrecision(2),
    row.chance.toPrecision(2),
    row.sound ? (row.runs < FEW_RUNS ? "few runs" : "ok") : "WRONG",
  ]);
  const head = ["entry", "statistic", "law", "runs", "tails < 0.01", "smallest", "fit", "verdict"];
  return plainTable([head, ...cells], ["left", "left", "left", "right", "right", "right", "right", "left"]);
}

const batteries = program.args.length > 0 ? program.args : builtIn.filter((name) => name !== "crush");
const cases = await casesOf(batteries, options.only).catch((error: Error) =>
  program.error(error.message, { exitCode: 2 }),
);
const source = sources.find(({ id }) => id === options.source) ?? soundGenerator;
const end = cpuSeconds() + options.seconds;
const all = cases.map((each, i): Runs => {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${i + 1}/${cases.length} ${each.id}`);
  const until = cpuSeconds() + (end - cpuSeconds()) / (cases.length - i);
  const more = (runs: number) => (options.runs ? runs < options.runs : runs === 0 || cpuSeconds() < until);
  return collect(each, source, options.seed, more);
});
if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");

const rows = judge(all);
if (rows.length === 0)
  program.error("No test ran: none is selected that applies to this source.", { exitCode: 2 });
const wrong = rows.filter(({ sound }) => !sound).length;
if (options.json) {
  console.log(JSON.stringify(rows, null, 2));
} else {
  const runs = all.reduce((sum, each) => sum + each.runs, 0);
  const few = rows.filter((row) => row.runs < FEW_RUNS).length;
  console.log(table(rows));
  for (const { id, skip } of all) if (skip) console.log(`${id} was not run: ${skip}`);
  console.log(
    `\n${wrong ? "FAIL" : "PASS"}: ${wrong} of ${rows.length} statistics stray from their law, over ${runs} runs.`,
  );
  console.log(`Right laws fail this check with a chance under ${RISK}.`);
  if (few) console.log(`${few} statistics had under ${FEW_RUNS} runs: raise --seconds, or select fewer tests.`);
}
process.exitCode = wrong ? 1 : 0;
