import type { Command } from "commander";
import { addOutputOptions, checkReports, deliver, terminal, type OutputFlags } from "./output.ts";

async function report(file: string, flags: OutputFlags): Promise<void> {
  await checkReports(flags, [file]);
  const document = await (await import("../report/read.ts")).readResult(file);
  await deliver(document, flags, async () =>
    flags.report ? "" : (await import("../report/terminal.ts")).renderTerminal(document, terminal()),
  );
  // The run has given its verdict already, and a step that publishes a failure has not itself failed.
  process.exitCode = 0;
}

export function register(program: Command): void {
  const command = program
    .command("report")
    .description("show a stored result, or write it in other formats")
    .argument("<result>", "a file that run wrote with --report FILE.json or --json; - for standard input");
  addOutputOptions(command)
    .addHelpText(
      "after",
      `
Examples:
  rngcrush report result.json
  rngcrush report result.json --report page.html --report junit.xml

Exits 0 whatever the stored verdict; 2 for a wrong call or a file that cannot be read.`,
    )
    .action(report);
}
