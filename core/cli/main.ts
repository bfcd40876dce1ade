import type * as Commander from "commander";
import { didYouMean, messageOf } from "../errors.ts";
import { printableLines, withoutPasswords } from "../format.ts";
import { library } from "../library.ts";
import { productVersion } from "../product.ts";
import { register as analyze } from "./analyze.ts";
import { register as compare } from "./compare.ts";
import { register as describe } from "./describe.ts";
import { register as generate } from "./generate.ts";
import { register as list } from "./list.ts";
import { register as merge } from "./merge.ts";
import { register as create } from "./new.ts";
import { register as report } from "./report.ts";
import { register as run } from "./run.ts";
import { register as worker } from "./worker.ts";

const { Command, CommanderError } = library<typeof Commander>("commander");

const program = new Command("rngcrush")
  .description("Tells you whether a random number generator is broken, and how.")
  .version(productVersion())
  .showSuggestionAfterError(false)
  .configureOutput({ outputError: () => {} })
  .exitOverride()
  .addHelpText(
    "after",
    `
Examples:
  rngcrush run quick ./rng.ts
  rngcrush run smallcrush mt19937 --seed 42
  head -c 300M /dev/urandom | rngcrush run smallcrush -
  rngcrush analyze lcg:a=65539,c=0,m=2^31

Exit codes: 0 pass, 1 fail, 2 error or wrong call, 3 incomplete.`,
  );
for (const register of [run, generate, analyze, list, describe, report, compare, merge, worker, create]) {
  register(program);
}

let invoked = program;
program.hook("preSubcommand", (_program, command) => void (invoked = command));

/** Commander's message for a wrong call, with the nearest valid name. */
function wrongCall({ code, message }: Commander.CommanderError): string {
  const given = /'([^'=]*)/.exec(message)?.[1] ?? "";
  const text = `${message.replace(/^error: /, "").replace(/\.$/, "")}.`;
  const flags = [...invoked.options.flatMap(({ long }) => long ?? []), "--help"];
  const commands = program.commands.map((command) => command.name());
  if (code === "commander.unknownOption") return text + didYouMean(given, flags);
  if (code === "commander.unknownCommand") return text + didYouMean(given, commands);
  return `${text} See "rngcrush ${invoked === program ? "" : `${invoked.name()} `}--help".`;
}

// A reader that has seen enough, such as `head`, is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") return;
  process.stderr.write(`rngcrush: cannot write the output: ${error.message}\n`);
  process.exit(2);
});

try {
  await program.parseAsync();
} catch (error) {
  const fromCommander = error instanceof CommanderError;
  process.exitCode = fromCommander && error.exitCode === 0 ? 0 : 2;
  if (process.exitCode !== 0 && !(fromCommander && error.code === "commander.help")) {
    const message = fromCommander ? wrongCall(error) : messageOf(error);
    process.stderr.write(`rngcrush: ${printableLines(withoutPasswords(message))}\n`);
    if (process.env.RNGCRUSH_DEBUG) console.error(error);
  }
}

// Not left to the event loop: a user's module may hold a timer, and idle threads take time to wind down.
await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write("", done))));
process.exit();
