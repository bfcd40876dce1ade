import type { Command } from "commander";
import type { ResultDocument, Verdict } from "../report/document.ts";
import type { Terminal } from "../report/terminal.ts";

const MAX_WIDTH = 120;

export const EXIT_CODES: Record<Verdict, number> = { pass: 0, fail: 1, error: 2, incomplete: 3 };

export function terminal(stream: NodeJS.WriteStream = process.stdout): Terminal {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const wanted = FORCE_COLOR ? !/^(0|false)$/.test(FORCE_COLOR) : stream.isTTY && TERM !== "dumb";
  return {
    colour: !NO_COLOR && Boolean(wanted),
    width: stream.isTTY ? Math.min(MAX_WIDTH, stream.columns || 80) : undefined,
  };
}

export interface OutputFlags {
  json?: boolean;
  report?: string[];
}

/** Keeps standard output for the document: until the returned function is called, what plugins print goes to standard error. */
export function reserveOutput(): () => void {
  const { write } = process.stdout;
  process.stdout.write = ((...given: Parameters<typeof write>) => process.stderr.write(...given)) as typeof write;
  return () => void (process.stdout.write = write);
}

/** Refuses a report that could not be written, before any work is done. */
export async function checkReports({ report }: OutputFlags, inputs: string[] = []): Promise<void> {
  if (report) (await import("../report/write.ts")).checkReportPaths(report, inputs);
}

/** Prints the document, writes its reports, and sets the exit code from its verdict. */
export async function deliver(
  document: ResultDocument,
  { json, report }: OutputFlags,
  render: () => string | Promise<string>,
): Promise<void> {
  process.stdout.write(json ? `${JSON.stringify(document, null, 2)}\n` : await render());
  if (report) await (await import("../report/write.ts")).writeReports(document, report);
  process.exitCode = EXIT_CODES[document.verdict];
}

export function addOutputOptions(command: Command): Command {
  return command
    .option("--json", "print the result document, and nothing else")
    .option(
      "--report <file>",
      "write a report: .json, .xml (JUnit), .ctrf.json, .md, .svg or .html; repeatable",
      (file: string, earlier: string[] = []) => [...earlier, file],
    );
}

/** A signal that Ctrl-C, or a request to terminate, sets off. A second one ends the process at once. */
export function interruption(): AbortSignal {
  const stop = new AbortController();
  const interrupt = () => (stop.signal.aborted ? process.exit(EXIT_CODES.incomplete) : stop.abort());
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, interrupt);
  return stop.signal;
}
