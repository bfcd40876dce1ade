import { chiSquareStatistic, normalStatistic, poissonStatistic } from "./laws.ts";
import type { Classes, Statistic } from "./statistic.ts";
import { chiSquareTails } from "./tails.ts";

/**
 * One statistic from its independent replications. Chi-square, normal and Poisson values are summed, as in TestU01.
 * Any other law is joined by Fisher's method on each tail, which is valid for discrete tails and bounds too.
 */
export function combineStatistics(readings: Statistic[]): Statistic {
  const [first] = readings;
  if (readings.length === 1) return first;
  const sum = (term: (reading: Statistic) => number) => readings.reduce((total, each) => total + term(each), 0);
  const value = sum((each) => each.value);
  const law = readings.every((each) => each.law === first.law && each.shape !== "bound") ? first.law : undefined;
  const kept = { rejects: first.rejects, classes: summedClasses(readings) };
  if (law === "chi-square") {
    const df = sum((each) => each.df ?? NaN);
    const joined = chiSquareStatistic(value, df, first.name);
    // Every replication at or below its own value is one way for the sum to be at or below this one.
    const floor = sum((each) => each.logLeft);
    return { ...joined, ...kept, logLeft: Math.max(joined.logLeft, floor) };
  }
  if (law === "normal") return { ...normalStatistic(value / Math.sqrt(readings.length), first.name), ...kept };
  if (law === "poisson") {
    const expected = sum((each) => each.expected ?? NaN);
    return { ...poissonStatistic(value, expected, first.name), ...kept };
  }
  return {
    name: first.name,
    value: value / readings.length,
    shape: "bound",
    logLeft: fisher(readings.map((each) => each.logLeft)),
    logRight: fisher(readings.map((each) => each.logRight)),
    ...kept,
  };
}

/** ln of the chance that independent p-values have a product this small. */
export function fisher(logTails: number[]): number {
  return chiSquareTails(-2 * logTails.reduce((sum, tail) => sum + tail), 2 * logTails.length).logRight;
}

function summedClasses(readings: Statistic[]): Classes | undefined {
  const labels = readings[0].classes?.labels;
  const all = readings.flatMap(({ classes }) => (classes?.labels.join() === labels?.join() && classes) || []);
  if (!labels || all.length < readings.length) return undefined;
  const total = (key: "observed" | "expected") => labels.map((_, i) => all.reduce((sum, c) => sum + c[key][i], 0));
  return { labels, observed: total("observed"), expected: total("expected") };
}

/** Namesakes together, in order of first appearance. */
export function groupByName<T extends { name: string }>(all: T[]): T[][] {
  const groups = new Map<string, T[]>();
  for (const each of all) if (!groups.get(each.name)?.push(each)) groups.set(each.name, [each]);
  return [...groups.values()];
}
