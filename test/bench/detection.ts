// Puts flawed and sound generators through the batteries, and writes the tables of docs/detection.md.
// Exits 1 if a verdict is wrong. Results are kept in detection.json, so that a part can be run again alone.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { run } from "@rngcrush/core";
import { Command, InvalidArgumentError } from "commander";
import { format, resolveConfig } from "prettier";
import { updatePage, type Results } from "./detection-page.ts";
import { BATTERIES, isSound, rows, type Row } from "./detection-rows.ts";
import { trial, type Trial } from "./detection-trial.ts";

const RESULTS = new URL("detection.json", import.meta.url);
const PAGE = new URL("../../docs/detection.md", import.meta.url);

const list = (text: string) => text.split(",");
function count(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number above 0.");
}

const program = new Command("npm run detection --")
  .option("--batteries <names>", "only these batteries, separated by commas", list)
  .option("--only <ids>", `only these generators, or groups: ${Object.keys(BATTERIES).join(", ")}`, list)
  .option("--seeds <count>", "seeds for each cell: 3 for quick and seeds, and 1 for the others, if absent", count)
  .option("--first-seed <seed>", "where the seeds begin", count, 1)
  .option(
    "--false-alarms <seeds>",
    "in place of the matrix, run quick on this many seeds of the sound generators",
    count,
  )
  .option("--dry", "print the results, and write no file")
  .parse();
const options = program.opts<{
  batteries?: string[];
  only?: string[];
  seeds?: number;
  firstSeed: number;
  falseAlarms?: number;
  dry?: true;
}>();

function refuseUnknown(flag: string, given: string[] | undefined, known: string[]): void {
  const unknown = given?.find((name) => !known.includes(name));
  if (unknown !== undefined)
    program.error(`${flag}: "${unknown}" is none of ${[...new Set(known)].join(", ")}`, { exitCode: 2 });
}

async function write(url: URL, content: string): Promise<void> {
  const filepath = fileURLToPath(url);
  writeFileSync(url, await format(content, { ...(await resolveConfig(filepath)), filepath }));
}

async function matrix(chosen: Row[]): Promise<number> {
  const { trials }: Pick<Results, "trials"> = existsSync(RESULTS)
    ? JSON.parse(readFileSync(RESULTS, "utf8"))
    : { trials: {} };
  const results = {
    machine: `${availableParallelism()} cores of an ${cpus()[0].model}, with Node ${process.version}`,
    trials,
  };
  let wrong = 0;
  for (const row of chosen) {
    for (const battery of BATTERIES[row.group].filter((name) => options.batteries?.includes(name) ?? true)) {
      // The system's entropy takes no seed, so it has no seeding to judge.
      if (battery === "seeds" && row.id === "system") continue;
      const cell: Trial[] = [];
      while (cell.length < (options.seeds ?? (battery === "quick" || battery === "seeds" ? 3 : 1))) {
        const result = await trial(row, battery, options.firstSeed + cell.length);
        const right = result.verdict === (isSound(row) ? "pass" : "fail");
        if (!right) wrong++;
        console.log(
          `${right ? "ok   " : "WRONG"} ${row.id} ${battery} seed ${result.seed}: ${result.verdict} in ${result.seconds} s ${result.failed.join(" ")}`,
        );
        if (cell.push(result) === 1 && result.finding) console.log(`      ${result.finding}`);
      }
      (trials[row.id] ??= {})[battery] = cell;
      if (options.dry) continue;
      await write(RESULTS, JSON.stringify(results));
      await write(PAGE, updatePage(readFileSync(PAGE, "utf8"), results));
    }
  }
  return wrong;
}

/** The generators take turns, and all run in this process. */
async function falseAlarms(chosen: Row[], seeds: number): Promise<number> {
  let [wrong, retested] = [0, 0];
  for (let i = 0; i < seeds; i++) {
    const { id, generator: source } = chosen[i % chosen.length];
    const seed = id === "system" ? undefined : options.firstSeed + i;
    const { verdict, summary, results } = await run({ battery: "quick", source, seed, threads: 1 });
    if (results.some(({ retests }) => retests?.length)) retested++;
    if (verdict !== "pass") console.log(`WRONG ${id} seed ${seed}: ${summary}`);
    if (verdict !== "pass") wrong++;
    if ((i + 1) % 50 === 0 || i + 1 === seeds)
      console.log(`${i + 1} runs: ${wrong} did not pass, ${retested} had a retest`);
  }
  return wrong;
}

refuseUnknown(
  "--only",
  options.only,
  rows.flatMap(({ id, group }) => [group, id]),
);
refuseUnknown("--batteries", options.batteries, Object.values(BATTERIES).flat());
const wanted = options.only ?? (options.falseAlarms ? ["sound"] : undefined);
const chosen = rows.filter(({ id, group }) => !wanted || wanted.includes(id) || wanted.includes(group));
if (options.falseAlarms && !chosen.every(isSound))
  program.error("--false-alarms needs sound generators", { exitCode: 2 });
const wrong = await (options.falseAlarms ? falseAlarms(chosen, options.falseAlarms) : matrix(chosen));
console.log(`Wrong verdicts: ${wrong}.`);
process.exitCode = wrong ? 1 : 0;
