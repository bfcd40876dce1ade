import { InputError } from "../errors.ts";
import type { ResultDocument } from "./document.ts";
import { checkWritable, writeWhole } from "./files.ts";

/** File endings, each with the loader of its renderer. The first ending that fits is taken. */
export type Formats<Subject> = Record<string, () => Promise<(subject: Subject) => string>>;

const RUN_FORMATS: Formats<ResultDocument> = {
  ".ctrf.json": async () => (await import("./formats/ctrf.ts")).renderCtrf,
  ".json": async () => (document) => JSON.stringify(document, null, 2) + "\n",
  ".xml": async () => (await import("./formats/junit.ts")).renderJunit,
  ".md": async () => (await import("./formats/markdown.ts")).renderMarkdown,
  ".svg": async () => (await import("./formats/badge.ts")).renderBadge,
  ".html": async () => (await import("./page/run-page.ts")).renderPage,
};

function formatOf<Subject>(formats: Formats<Subject>, path: string) {
  const endings = Object.keys(formats);
  const ending = endings.find((candidate) => path.toLowerCase().endsWith(candidate));
  if (ending) return formats[ending];
  const choices = `${endings.slice(0, -1).join(", ")} or ${endings.at(-1)}`;
  throw new InputError(`cannot tell the format of the report "${path}": its name must end in ${choices}.`);
}

export function checkPaths<Subject>(formats: Formats<Subject>, paths: string[], inputs: string[]): void {
  for (const path of paths) {
    formatOf(formats, path);
    checkWritable(path, inputs);
  }
}

export async function writeAs<Subject>(formats: Formats<Subject>, subject: Subject, paths: string[]) {
  const files = new Map<string, string>();
  for (const path of paths) files.set(path, (await formatOf(formats, path)())(subject));
  writeWhole(files);
}

/** Refuses an unknown ending, a path that cannot be written, and one that would overwrite one of `inputs`. */
export function checkReportPaths(paths: string[], inputs: string[] = []): void {
  checkPaths(RUN_FORMATS, paths, inputs);
}

/** Writes a report to each path, in the format that its ending names: whole, or not at all. */
export function writeReports(document: ResultDocument, paths: string[]): Promise<void> {
  return writeAs(RUN_FORMATS, document, paths);
}
