import { InputError } from "../../errors.ts";
import { readResult } from "../read.ts";
import type { Terminal } from "../terminal.ts";
import { checkPaths, writeAs, type Formats } from "../write.ts";
import { compareRuns, type Comparison, type Run } from "./comparison.ts";
import { renderComparisonText } from "./terminal.ts";

const FORMATS: Formats<Comparison> = {
  ".html": async () => (await import("./page.ts")).renderComparisonPage,
  ".md": async () => (await import("./markdown.ts")).renderComparisonMarkdown,
};

export async function compareFiles(files: string[], reports: string[], terminal: Terminal): Promise<void> {
  if (files.length < 2) throw new InputError("compare needs two results or more: rngcrush compare a.json b.json");
  checkPaths(FORMATS, reports, files);
  const runs: Run[] = [];
  for (const name of files) runs.push({ name, document: await readResult(name) });
  const comparison = compareRuns(runs);
  process.stdout.write(renderComparisonText(comparison, terminal));
  await writeAs(FORMATS, comparison, reports);
  process.exitCode = comparison.regressed ? 1 : 0;
}
