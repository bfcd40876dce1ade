import { formatBytes, formatCount, formatSeconds, printable } from "../format.ts";
import type { RunPlan } from "../run/plan.ts";
import { plainTable } from "./terminal-table.ts";

export function renderPlan({
  battery,
  source,
  endless,
  threads,
  seeds,
  draws,
  bytes,
  memory,
  seconds,
  tests,
}: RunPlan): string {
  const rows = tests.map((test) => [
    String(test.number ?? ""),
    printable(test.id),
    ...(test.reason === undefined
      ? [formatBytes(test.bytes ?? 0), formatBytes(test.memory ?? 0), formatSeconds(test.seconds ?? 0)]
      : ["", "", "", printable(test.reason)]),
  ]);
  return `${plainTable([["#", "test", "data", "memory", "time"], ...rows], ["right", "left", "right", "right", "right", "left"])}

${printable(`${battery} on ${source}`)}${endless ? ", first round" : ""}; nothing was run.
Data:   ${formatBytes(bytes)} (${formatCount(draws)} draws)${seeds > 1 ? ` for each of ${formatCount(seeds)} seeds` : ", and more if a suspect is retested"}
Memory: ${formatBytes(memory)} in the tests
Time:   about ${formatSeconds(seconds)} on ${threads} ${threads === 1 ? "thread" : "threads"}, by the tests' declared costs
`;
}
