// Most laws are limits: a chi-square of 36 counts in two classes takes a few dozen values, not a continuum. One reading
// does not show that, but a thousand do, and it must not be taken for a flaw of the source.
import type { StatisticRecord } from "../report/document.ts";

/** What every law is allowed, since even a Poisson count or a bound rests on an approximation. */
const LEAST = 0.005;

/**
 * How far the distribution of Pearson's statistic may be from its law. The first term is for the lattice of the counts,
 * and falls as Esseen's n^(−df/(df + 1)); the second is what one small class adds. The tests check both by enumeration.
 */
export function slackOfClasses({ shape, classes }: StatisticRecord): number | undefined {
  if (shape !== undefined || !classes || classes.expected.length < 2) return undefined;
  const means = classes.expected.toSorted((a, b) => b - a);
  const df = means.length - 1;
  const slack = 0.6 / (means[1] ** (df / (df + 1)) * Math.sqrt(df)) + 0.5 / (means[df] * df);
  return slack < 1 ? Number(slack.toPrecision(3)) : 1;
}

/** The slack of a statistic that read this many words. A central limit is off by the order of 1/√n (Berry–Esseen). */
export function slackOf({ shape, slack }: StatisticRecord, words: number): number {
  return Math.max(LEAST, slack ?? (shape === undefined && words > 0 ? 1 / Math.sqrt(words) : 0));
}
