// Wording that the file formats share.
import { formatBytes, formatCount, formatSeconds } from "../format.ts";
import type { Fact } from "../plugin/test.ts";
import { FAIL, smallerTail } from "../verdict/judge.ts";
import type { ResultDocument, SeedResult, StatisticRecord, Status, TestResult } from "./document.ts";
import { formatP, formatValue, worstStatistic } from "./numbers.ts";

const WORST_FIRST: Status[] = ["fail", "error", "suspect", "pass", "skipped"];
const MOST_SEED_LINES = 20;

/** Failures on top; otherwise the battery's order. */
export function worstFirst<Result extends { status: Status }>(results: Result[]): Result[] {
  return results.toSorted((a, b) => WORST_FIRST.indexOf(a.status) - WORST_FIRST.indexOf(b.status));
}

export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** How many results have each status that occurs, the worst first, each with its phrase. */
export function tally(results: { status: Status }[]): { status: Status; text: string }[] {
  const verbs = { fail: "failed", suspect: "suspect", pass: "passed", skipped: "skipped" };
  return WORST_FIRST.flatMap((status) => {
    const count = results.filter((result) => result.status === status).length;
    const text = status === "error" ? plural(count, "error") : `${formatCount(count)} ${verbs[status]}`;
    return count === 0 ? [] : { status, text };
  });
}

/** The results that are this document's to show: in one shard, not those of the others. */
export function ownResults({ results }: ResultDocument): TestResult[] {
  return results.filter(({ skip }) => skip !== "other-shard");
}

export function sourceName({ source }: ResultDocument): string {
  return source.name === "-" ? "standard input" : source.name;
}

export function runTitle(document: ResultDocument): string {
  return `${document.battery.name} on ${sourceName(document)}`;
}

/** Seeds as `--seeds` takes them, each unbroken run as a range. */
function seedRanges(seeds: string[]): string {
  const follows = (seed = "", next = "") => /^-?\d+$/.test(seed) && String(BigInt(seed) + 1n) === next;
  const parts = seeds.map((seed, i) => {
    const [inside, goesOn] = [follows(seeds[i - 1], seed), follows(seed, seeds[i + 1])];
    return inside ? (goesOn ? "" : `..${seed}`) : `${i > 0 ? ", " : ""}${seed}`;
  });
  return parts.join("");
}

export function seedPhrase({ seeds, source }: ResultDocument): string | undefined {
  return seeds ? plural(seeds.length, "seed") : source.seed && `seed ${source.seed}`;
}

/** The statistic that speaks for a result. */
export function headline(result: TestResult | SeedResult): StatisticRecord | undefined {
  return worstStatistic(result.statistics);
}

/** The same, unless the result fails on an exact flaw beside which its p-values look harmless. */
export function tellingStatistic(result: TestResult): StatisticRecord | undefined {
  const statistic = headline(result);
  return statistic && result.flawed && smallerTail(statistic) >= FAIL ? undefined : statistic;
}

export function statisticLine(statistic: StatisticRecord): string {
  const { name, value, df, expected } = statistic;
  const law = [df !== undefined && `${df} df`, expected !== undefined && `expected ${formatValue(expected)}`];
  const aside = law.filter(Boolean).join(", ");
  return `${name} = ${formatValue(value)}${aside && ` (${aside})`}, p: ${formatP(statistic)}`;
}

/** Why a result is not a plain pass, in a sentence. */
export function groundsOf(result: TestResult | SeedResult): string | undefined {
  const statistic = headline(result);
  if (result.status === "pass") return undefined;
  if (result.status === "suspect") {
    if ("seed" in result) return "Unusual for a sound source, but some seeds will be.";
    return `Unusual for a sound source${result.bySeed ? ": more seeds would" : ", with no fresh data to"} settle it.`;
  }
  const said = result.status === "fail" ? (result.finding ?? result.reason) : result.reason;
  return said ?? (statistic && statisticLine(statistic));
}

export function factText(fact: Fact): string {
  if (Array.isArray(fact)) return fact.map(innerFactText).join(", ");
  if (fact === null || typeof fact !== "object") return String(fact);
  return Object.entries(fact)
    .map(([name, value]) => `${name} = ${innerFactText(value)}`)
    .join(", ");
}

function innerFactText(fact: Fact): string {
  return fact !== null && typeof fact === "object" ? `(${factText(fact)})` : String(fact);
}

/** Everything that a result measured, a line each. */
export function evidenceLines(result: TestResult): string[] {
  const unusual = worstFirst(result.bySeed ?? []).filter(({ status }) => status !== "pass");
  return [
    ...result.statistics.map(statisticLine),
    ...(result.retests ?? []).flatMap(({ statistics }, i) =>
      statistics.map((statistic) => `retest ${i + 1}: ${statisticLine(statistic)}`),
    ),
    ...Object.entries(result.facts ?? {}).map(([name, fact]) => `${name}: ${factText(fact)}`),
    ...(result.notes ?? []),
    ...unusual
      .slice(0, MOST_SEED_LINES)
      .map((each) => `seed ${each.seed}: ${each.status}. ${groundsOf(each) ?? ""}`),
    ...(unusual.length > MOST_SEED_LINES ? [`and ${plural(unusual.length - MOST_SEED_LINES, "more seed")}`] : []),
  ];
}

/** What a reader needs in order to place and repeat a run, as labelled values. */
export function runFacts(document: ResultDocument): [label: string, value: string][] {
  const { battery, source, seeds, shortfall, growth, shard, missingShards, versions } = document;
  const facts = {
    Source: sourceName(document),
    Parameters: source.params && factText(source.params),
    Seed: !seeds && source.seed,
    Seeds: seeds && seedRanges(seeds),
    "Read as": source.readAs,
    Draws: formatCount(document.draws) + (shortfall ? ` of the ${formatCount(shortfall.needed)} needed` : ""),
    Rounds: growth && `${growth.rounds}, to ${formatBytes(growth.bytes)}; stopped by ${growth.stoppedBy}`,
    Battery: battery.name + (battery.description ? `: ${battery.description}` : ""),
    Alpha: document.alpha?.toString(),
    Part: shard && `${shard.index} of ${shard.count}`,
    "Missing parts": missingShards?.join(", "),
    Started: document.startedAt,
    Time: `${formatSeconds(document.seconds)} on ${plural(document.threads, "thread")}`,
    Versions: `rngcrush ${versions.rngcrush}, Node.js ${versions.node.replace(/^v/, "")}`,
  };
  return Object.entries(facts).flatMap(([label, value]) => (value ? [[label, value]] : []));
}
