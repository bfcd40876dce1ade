import { availableParallelism, cpus } from "node:os";
import { Argument, Command } from "commander";
import { benchSources, benchWhole } from "./commands.ts";
import { benchGenerators, benchGrowth, benchTests } from "./plugins.ts";
import { benchQueue, benchSeeds } from "./scaling.ts";

const PARTS = {
  whole: benchWhole,
  tests: benchTests,
  generators: benchGenerators,
  sources: benchSources,
  growth: benchGrowth,
  seeds: benchSeeds,
  queue: benchQueue,
  crush: async () => void (await import("./crush.ts")),
} satisfies Record<string, (runs: number, peers: string[]) => void | Promise<void>>;

const program = new Command("npm run bench --")
  .addArgument(new Argument("[parts...]").choices(Object.keys(PARTS)).default(["whole", "tests", "generators"]))
  .option(
    "--peer <command>",
    "a command to time beside SmallCrush; repeatable",
    (peer: string, all: string[]) => [...all, peer],
    [],
  )
  .option("--runs <n>", "runs of each command", (runs) => Math.max(1, Number.parseInt(runs, 10) || 1), 5)
  .parse();
const { peer, runs } = program.opts<{ peer: string[]; runs: number }>();

console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
for (const part of program.processedArgs[0] as (keyof typeof PARTS)[]) await PARTS[part](runs, peer);
