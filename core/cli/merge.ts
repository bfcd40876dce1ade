import type { Command } from "commander";
import { addOutputOptions, checkReports, deliver, terminal, type OutputFlags } from "./output.ts";

async function merge(files: string[], flags: OutputFlags): Promise<void> {
  await checkReports(flags, files);
  const [{ readResult }, { mergeShards }, { renderTerminal }] = await Promise.all([
    import("../report/read.ts"),
    import("../run/merge.ts"),
    import("../report/terminal.ts"),
  ]);
  const parts = [];
  for (const name of files) parts.push({ name, document: await readResult(name) });
  const document = mergeShards(parts);
  await deliver(document, flags, () => renderTerminal(document, terminal()));
}

export function register(program: Command): void {
  const command = program
    .command("merge")
    .description("join the shards of a run into one result")
    .argument("<shards...>", "the JSON results of `run --shard`");
  addOutputOptions(command)
    .addHelpText(
      "after",
      `
Example:
  rngcrush run crush pcg32 --shard 1/2 --report 1.json
  rngcrush run crush pcg32 --shard 2/2 --report 2.json
  rngcrush merge 1.json 2.json --report crush.html`,
    )
    .action(merge);
}
