import type { Command } from "commander";

/** The flags that say what a source is and how to read it. Their names are those of `SourceOptions`. */
export function addSourceOptions(command: Command): Command {
  return command.option("--seed <seed>", "an integer, or `random`; the generator's own default if absent");
}
