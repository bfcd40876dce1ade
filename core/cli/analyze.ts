import type { Command } from "commander";
import { addOutputOptions, checkReports, deliver, terminal, type OutputFlags } from "./output.ts";
import { runInteractively } from "./run.ts";

async function analyze(
  source: string,
  { json, report, ...flags }: OutputFlags & { seed?: string; only?: string },
): Promise<void> {
  await checkReports({ report }, [source]);
  const document = await runInteractively({ ...flags, battery: "theory", source, threads: 1 });
  await deliver(document, { json, report }, async () =>
    (await import("../report/terminal-analysis.ts")).renderAnalysis(document, terminal()),
  );
}

export function register(program: Command): void {
  const command = program
    .command("analyze")
    .description("work out a congruential generator's period, correlation and lattice from its parameters")
    .argument("<generator>", "such as lcg:a=65539,c=0,m=2^31, quadratic:d=4,a=5,c=1,m=2^32, minstd or randu")
    .option("--seed <seed>", "an integer, or `random`; the period and the planes may depend on it")
    .option("--only <ids>", "run only these tests, separated by commas");
  addOutputOptions(command)
    .addHelpText(
      "after",
      `
Examples:
  rngcrush analyze randu
  rngcrush analyze lcg:a=23,m=10^8+1
  rngcrush analyze lcg:a=17,c=43,m=100 --seed 27
  rngcrush analyze lcg:a=0x5DEECE66D,c=11,m=2^48 --only spectral --json

Exit codes: 0 no flaw found, 1 a flaw, 2 error or wrong call, 3 not a congruential generator.`,
    )
    .action(analyze);
}
