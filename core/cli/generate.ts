import type { Command } from "commander";
import { addSourceOptions } from "./source-options.ts";

export function register(program: Command): void {
  const command = program
    .command("generate")
    .description("write a source's numbers to standard output")
    .argument("[source]", "a generator, a module, a data file, or - for standard input")
    .option("--count <n>", "how many numbers to write; endless if absent")
    .option(
      "--format <format>",
      "int (the native outputs, one a line; the default), float, csv, json, hex, bits, dieharder, " +
        "or raw u8, u16, u32, u64, f32, f64 (u32be is big-endian)",
    )
    .option("--gzip", "compress the output")
    .option("--skip <n>", "draws to pass over first, by jumping where the generator can")
    .option("--stream <k>", "start k stream lengths in, counted from 0")
    .option("--stream-length <n>", "draws in each stream; --count if absent")
    .option("--state <file>", "go on from a saved state, in place of a seed")
    .option("--save-state <file>", "save the generator's state after the last number");
  addSourceOptions(command, "write variates, such as exponential:rate=2 or normal:mean=0,sd=1")
    .addHelpText(
      "after",
      `
Examples:
  rngcrush generate mt19937 --seed 42 --count 5
  rngcrush generate lcg:a=16807,c=0,m=2^31-1 --count 100 --format float
  rngcrush generate pcg32 --format u32 | dieharder -a -g 200
  rngcrush generate pcg32 --count 20000 --stream 2
  rngcrush generate pcg32 --count 10 --distribution exponential:rate=2
  rngcrush generate sfc32 --count 1000 --save-state state.json`,
    )
    .action(async (source: string | undefined, options) => {
      const { generateToStdout } = await import("../source/write/stdout.ts");
      await generateToStdout({ ...options, source });
    });
}
