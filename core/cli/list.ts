import type { Command } from "commander";
import { didYouMean, InputError } from "../errors.ts";
import { printable } from "../format.ts";
import { reserveOutput, terminal } from "./output.ts";

async function list(wanted: string | undefined, { json }: { json?: boolean }): Promise<void> {
  const { listSection, SECTIONS } = await import("../catalog/catalog.ts");
  const sections = SECTIONS.filter((section) => wanted === undefined || section === wanted);
  if (sections.length === 0) throw new InputError(`cannot list "${wanted}".${didYouMean(wanted ?? "", SECTIONS)}`);
  const release = reserveOutput();
  const lists = await Promise.all(
    sections.map(async (section) => [section, await listSection(section)] as const),
  ).finally(release);
  if (json) return void process.stdout.write(`${JSON.stringify(Object.fromEntries(lists), null, 2)}\n`);

  const [{ painter }, { plainTable }] = await Promise.all([
    import("../report/terminal.ts"),
    import("../report/terminal-table.ts"),
  ]);
  const paint = painter(terminal());
  const blocks = lists.map(([section, all]) => {
    const rows = all.map(({ id, summary, error, package: home }) => [
      `  ${printable(id)}`,
      error
        ? paint("red", printable(error))
        : printable(summary + (home && !home.startsWith("@rngcrush/") ? ` (${home})` : "")),
    ]);
    return `${paint("bold", section[0].toUpperCase() + section.slice(1))}\n${plainTable(rows, ["left", "left"])}\n`;
  });
  process.stdout.write(`${blocks.join("\n")}\n"rngcrush describe <name>" tells more.\n`);
}

export function register(program: Command): void {
  program
    .command("list")
    .description("list the batteries, generators and tests, your project's plugins included")
    .argument("[what]", "batteries, generators or tests; all if absent")
    .option("--json", "print JSON")
    .addHelpText("after", "\nExamples:\n  rngcrush list\n  rngcrush list generators --json")
    .action(list);
}
