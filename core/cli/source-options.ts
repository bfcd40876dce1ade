import type { Command } from "commander";

/** The flags that say what a source is and how to read it. Their names are those of `SourceOptions`. */
export function addSourceOptions(
  command: Command,
  distribution = "what the numbers follow if not uniform, such as normal:mean=0,sd=1",
): Command {
  return command
    .option("--seed <seed>", "an integer, or `random`; the generator's own default if absent")
    .option("--exec <command>", "read what a shell command writes, in place of a source")
    .option(
      "--input <format>",
      "text, csv, json, hex, bits, digits, dieharder, or raw u8, u16, u32, u64, f32, f64 (u32be is big-endian); recognised if absent",
    )
    .option("--bits <n>", "how many bits each integer has, or how many leading bits of a float are random")
    .option("--range <lo..hi>", "the least and the greatest integer, such as 1..6")
    .option("--view <view>", "high, low or both halves of 64 bits, each also as high-reversed and so on")
    .option("--column <column>", "a table's column, by name or counted from 1; `all` reads row by row")
    .option("--distribution <law>", distribution);
}
