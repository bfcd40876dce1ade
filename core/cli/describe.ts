import type { Command } from "commander";
import { printable } from "../format.ts";
import { reserveOutput, terminal } from "./output.ts";

async function describe(name: string, { json }: { json?: boolean }): Promise<void> {
  const release = reserveOutput();
  const pages = await (await import("../catalog/describe.ts")).describe(name).finally(release);
  if (json) return void process.stdout.write(`${JSON.stringify(pages, null, 2)}\n`);
  const [{ painter }, { plainTable, wrap }] = await Promise.all([
    import("../report/terminal.ts"),
    import("../report/terminal-table.ts"),
  ]);
  const paint = painter(terminal());
  const plain = (text: string) => printable(text).replaceAll("`", "");
  for (const { kind, id, summary, fields, table } of pages) {
    const rows = table.map((row, i) => row.map((cell) => (i === 0 ? paint("bold", cell) : plain(cell))));
    const blocks = [
      `${paint("bold", printable(id))} (${kind}): ${plain(summary)}`,
      fields
        .map(([label, text]) => wrap(`${label}: ${plain(text)}`, terminal().width ?? Infinity, "  "))
        .join("\n"),
      rows.length > 0 &&
        plainTable(
          rows,
          rows[0].map(() => "left"),
        ),
    ];
    process.stdout.write(`${blocks.filter(Boolean).join("\n\n")}\n${pages.length > 1 ? "\n" : ""}`);
  }
}

export function register(program: Command): void {
  program
    .command("describe")
    .description("explain a battery, a generator or a test")
    .argument("<name>", "an id, a generator with its parameters, or a file")
    .option("--json", "print JSON")
    .addHelpText(
      "after",
      "\nExamples:\n  rngcrush describe smallcrush\n  rngcrush describe gap\n  rngcrush describe lcg:a=16807,m=2^31-1",
    )
    .action(describe);
}
