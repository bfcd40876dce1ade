import { isatty } from "node:tty";
import type { Command } from "commander";
import { InputError } from "../errors.ts";
import type { ResultDocument } from "../report/document.ts";
import { renderTerminal } from "../report/terminal.ts";
import type { Progress, RunOptions } from "../run/options.ts";
import { startRun } from "../run/start.ts";
import {
  addOutputOptions,
  checkReports,
  deliver,
  interruption,
  reserveOutput,
  terminal,
  type OutputFlags,
} from "./output.ts";
import { addSourceOptions } from "./source-options.ts";

type Flags = Omit<RunOptions, "battery" | "source"> & OutputFlags & { plan?: boolean };

/** A run as the command line does it: with a progress bar on a terminal, and a result even after Ctrl-C. */
export async function runInteractively(options: RunOptions): Promise<ResultDocument> {
  const signal = interruption();
  let bar: Promise<ReturnType<typeof import("./progress.ts").progressBar>> | undefined;
  const onProgress = (progress: Progress) => {
    // A run that is nearly over by its first report is not worth a bar.
    if (!bar && (progress.secondsLeft ?? 0) < 0.5 && !progress.passedBytes && performance.now() < 1000) return;
    void (bar ??= import("./progress.ts").then(({ progressBar }) => progressBar())).then((shown) =>
      shown.update(progress),
    );
  };
  const release = reserveOutput();
  try {
    return await startRun({ ...options, signal, onProgress: isatty(2) ? onProgress : undefined }, true);
  } finally {
    (await bar)?.stop();
    release();
  }
}

async function run(
  battery: string,
  source: string | undefined,
  { json, report, plan, ...flags }: Flags,
): Promise<void> {
  const options = { ...flags, battery, source };
  if (plan) {
    if (report) throw new InputError("--plan runs nothing, so there is no --report to write");
    const [{ planRun }, { renderPlan }] = await Promise.all([
      import("../run/plan.ts"),
      import("../report/terminal-plan.ts"),
    ]);
    const planned = await planRun(options);
    return void process.stdout.write(json ? `${JSON.stringify(planned, null, 2)}\n` : renderPlan(planned));
  }
  await checkReports({ report }, [battery, source ?? [], flags.checkpoint ?? []].flat());
  const document = await runInteractively(options);
  await deliver(document, { json, report }, async () => {
    const explaining = flags.explain ? await import("../report/explain.ts") : undefined;
    const working = explaining?.renderExplanation(document, terminal().width);
    return renderTerminal(document, terminal(), working);
  });
}

export function register(program: Command): void {
  const command = program
    .command("run")
    .description("run a battery of tests on a source")
    .argument("<battery>", "quick, standard, endless, seeds, smallcrush, crush, textbook, or a JSON file")
    .argument("[source]", "a generator, a module (./rng.ts#name), a data file, or - for standard input");
  addSourceOptions(command.optionsGroup("The source:"));
  addOutputOptions(command.optionsGroup("The output:"))
    .option("--explain", "show each test's working, as a textbook sets it out")
    .option("--plan", "print the data, memory and time that the run will need, and run nothing")
    .optionsGroup("The tests:")
    .option("--only <ids>", "run only these tests: ids or numbers, separated by commas")
    .option("--alpha <level>", "judge at this level over all the statistics (Holm), without retests")
    .option("--max-bytes <size>", "stop an endless battery within this much data, such as 64G")
    .option("--max-time <time>", "stop an endless battery after this long, such as 10m")
    .optionsGroup("The machine:")
    .option("--threads <n>", "threads to test on; every core if absent")
    .option("--memory <size>", "what the tests may hold at once; 2GiB if absent")
    .option("--timeout <time>", "how long one test, or one read of the source, may take, such as 30s")
    .option("--checkpoint <file>", "save tests as they end, and go on from there")
    .optionsGroup("Many seeds, many machines:")
    .option("--seeds <seeds>", "judge each test across seeds, such as 1..100 or 3,5,8")
    .option("--shard <k/n>", "run part k of n, for `rngcrush merge`")
    .option("--queue <url>", "let the workers on this Redis run the tests")
    .addHelpText(
      "after",
      `
Examples:
  rngcrush run quick ./rng.ts
  rngcrush run smallcrush mt19937 --seed 42 --report result.html
  rngcrush run textbook numbers.txt --explain
  rngcrush run standard --exec "./my-generator"
  head -c 300M /dev/urandom | rngcrush run smallcrush -

Exit codes: 0 pass, 1 fail, 2 error or wrong call, 3 incomplete.`,
    )
    .action(run);
}
