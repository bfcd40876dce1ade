import type { Command } from "commander";
import { printable, withoutPasswords } from "../format.ts";
import { limitsOf } from "../run/options.ts";
import { interruption } from "./output.ts";

async function worker(flags: {
  queue: string;
  threads?: string;
  memory?: string;
  timeout?: string;
}): Promise<void> {
  const log = (line: string) =>
    void process.stderr.write(`rngcrush worker: ${printable(withoutPasswords(line))}\n`);
  await (await import("../queue/work.ts")).work(flags.queue, limitsOf(flags), interruption(), log);
}

export function register(program: Command): void {
  program
    .command("worker")
    .description("run the tests that `run --queue` submits, until stopped")
    .requiredOption("--queue <url>", "the Redis to take jobs from")
    .option("--threads <n>", "jobs at once; one for each core if absent")
    .option("--memory <size>", "what the tests may hold at once; 2GiB if absent")
    .option("--timeout <time>", "the longest that one test may take, whatever the submitter allows")
    .addHelpText(
      "after",
      `
Example:
  rngcrush worker --queue redis://localhost:6379
  rngcrush run smallcrush pcg32 --seeds 1..1000 --queue redis://localhost:6379`,
    )
    .action(worker);
}
