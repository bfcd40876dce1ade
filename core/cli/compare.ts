import type { Command } from "commander";
import { terminal } from "./output.ts";

export function register(program: Command): void {
  program
    .command("compare")
    .description("set stored results side by side, test by test")
    .argument("<results...>", "two or more files that run wrote with --report FILE.json, the oldest first")
    .option(
      "--report <file>",
      "also write the table as .html or .md (repeatable)",
      (file, files: string[] = []) => [...files, file],
    )
    .addHelpText(
      "after",
      `
Examples:
  rngcrush compare main.json branch.json
  rngcrush compare pcg32.json sfc32.json mine.json --report choice.html

Exits 1 when the last run fails a test that the first passed, 2 for a wrong call, else 0.`,
    )
    .action(async (files: string[], { report = [] }: { report?: string[] }) => {
      await (await import("../report/compare/command.ts")).compareFiles(files, report, terminal());
    });
}
