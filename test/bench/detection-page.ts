import { formatBytes } from "../../core/format.ts";
import { BATTERIES, isSound, PEERS, rows, type Group, type Row } from "./detection-rows.ts";
import type { Trial } from "./detection-trial.ts";

export interface Results {
  /** Where the latest trials ran. */
  machine: string;
  /** By generator, then by battery. */
  trials: Record<string, Record<string, Trial[]>>;
}

const median = (numbers: number[]) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
const count = (trials: Trial[], verdict: string) => trials.filter((each) => each.verdict === verdict).length;

function table(head: string[], lines: string[][]): string {
  const line = (cells: string[]) => `| ${cells.map((text) => text.replace(/[|*_[]/g, "\\$&")).join(" | ")} |`;
  return [line(head), line(head.map(() => "---")), ...lines.map(line)].join("\n");
}

/** How many seeds gave the right verdict, and the median cost. */
function cell(row: Row, trials: Trial[] | undefined): string {
  if (!trials) return "not run";
  const right = count(trials, isSound(row) ? "pass" : "fail");
  const seconds = median(trials.map((each) => each.seconds));
  const bytes = median(trials.map((each) => each.bytes));
  return `${right}/${trials.length}, ${seconds.toFixed(seconds < 10 ? 1 : 0)} s${bytes ? `, ${formatBytes(bytes)}` : ""}`;
}

function corpus({ trials }: Results): string {
  const members = rows.filter(({ group }) => group === "corpus");
  const lines = members.map((row) => {
    const [smallCrush, express, practRand] = PEERS[row.id];
    const own = BATTERIES.corpus.map((battery) => cell(row, trials[row.id]?.[battery]));
    return [
      row.id,
      ...own,
      `${smallCrush || "–"}`,
      `${express || "–"}`,
      practRand ? formatBytes(2 ** practRand) : "–",
    ];
  });
  const caught = BATTERIES.corpus.map((battery) => {
    const all = members.map(({ id }) => trials[id]?.[battery]).filter((each) => each !== undefined);
    return `${all.filter((each) => count(each, "fail") === each.length).length} of ${all.length}`;
  });
  const peers = [0, 1, 2].map((i) => `${members.filter(({ id }) => PEERS[id][i]).length} of ${members.length}`);
  const head = ["generator", ...BATTERIES.corpus, "SmallCrush", "express", "PractRand"];
  return table(head, [...lines, ["caught", ...caught, ...peers]]);
}

function findings({ trials }: Results, groups: Group[]): string {
  const lines = rows
    .filter(({ group }) => groups.includes(group))
    .map((row) => {
      const own = trials[row.id]?.[BATTERIES[row.group][0]];
      return [row.kind ? `${row.id} (${row.kind})` : row.id, cell(row, own), own?.[0].finding ?? ""];
    });
  return table(["generator", "failed", "first finding"], lines);
}

function sound({ trials }: Results): string {
  const lines = rows.filter(isSound).map((row) => {
    const cells = BATTERIES.sound.map((battery) => trials[row.id]?.[battery]);
    return [row.id, ...cells.map((each) => (each ? cell(row, each) : ""))];
  });
  return table(["source", ...BATTERIES.sound], lines);
}

/** Rewrites what stands between `<!-- name -->` and `<!-- /name -->`. */
export function updatePage(page: string, results: Results): string {
  const parts: Record<string, string> = {
    machine: `Measured by \`npm run detection\` on ${results.machine}.`,
    corpus: corpus(results),
    diagnoses: findings(results, ["corpus"]),
    kinds: findings(results, ["kinds"]),
    field: findings(results, ["field", "seeding"]),
    sound: sound(results),
  };
  return page.replace(
    /(<!-- (\w+) -->)[^]*?(<!-- \/\2 -->)/g,
    (_, open, name, close) => `${open}\n\n${parts[name]}\n\n${close}`,
  );
}
