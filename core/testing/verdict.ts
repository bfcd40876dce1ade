import { printable } from "../format.ts";
import type { ResultDocument } from "../report/document.ts";
import { groundsOf, runTitle, seedPhrase, worstFirst } from "../report/phrases.ts";
import type { RunOptions } from "../run/options.ts";

/** Whatever `run` takes besides the battery and the source: `seed`, `bits`, `range`, `only`, `threads` and so on. */
export type BatteryOptions = Omit<RunOptions, "battery" | "source">;

const MOST_LISTED = 5;

/** A run's verdict and its grounds, as the message of an assertion. */
export function verdictMessage(document: ResultDocument): string {
  const { verdict, summary, diagnosis, source, command } = document;
  const unjudged = worstFirst(document.results).filter(
    ({ status }) => status === "error" || (status === "skipped" && verdict === "incomplete"),
  );
  const seed = seedPhrase(document);
  const lines = [
    `${verdict.toUpperCase()}: ${runTitle(document)}${seed ? `, ${seed}` : ""}. ${summary}`,
    ...diagnosis.flatMap(({ id, finding, meaning }) => [
      `- ${finding} [${id}]`,
      ...(meaning ? [`  ${meaning}`] : []),
    ]),
    ...unjudged.slice(0, MOST_LISTED).map((result) => `- ${groundsOf(result)} [${result.id}]`),
    ...source.notes.map((note) => `Note: ${note}`),
    ...(command && source.replayable ? [`Repeat: ${command}`] : []),
  ];
  return lines.map(printable).join("\n");
}
