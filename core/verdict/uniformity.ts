import type { StatisticRecord } from "../report/document.ts";
import { fisher } from "../stats/combine.ts";
import { logComplement } from "../stats/gamma.ts";
import type { Statistic } from "../stats/statistic.ts";
import { binomialTails } from "../stats/tails.ts";

type Tailed = Pick<StatisticRecord, "log10Left" | "log10Right" | "shape">;

const BINS = 10;
/** The tail levels at which readings are counted. */
const LEVELS = [0.001, 0.01, 0.05, 0.15, 0.3, 0.5];
/** A slack in the law raises the mean of −ln p by at most this many times as much: the most is from an atom near p = 0. */
const DRIFT_PER_SLACK = 4;

/** The middle of the stretch of the uniform scale that a reading stands for: p itself, unless it is discrete. */
export const midP = ({ log10Left, log10Right }: Tailed) => (10 ** log10Right + 1 - 10 ** log10Left) / 2;

const bound = (name: string, value: number, log: number): Statistic => ({
  name,
  value,
  shape: "bound",
  rejects: "right",
  logLeft: 0,
  logRight: Math.min(0, log),
});

/** A discrete reading stands for a stretch of the uniform scale, [P(X > x), P(X ≥ x)]; this is the mean of −ln over it. */
function surprise(log10Tail: number, log10Other: number, shape: Tailed["shape"]): number {
  const top = 10 ** log10Tail;
  const bottom = -Math.expm1(log10Other * Math.LN10);
  if (shape !== "discrete" || top < 1e-12 || top - bottom < 1e-6 * top) return -log10Tail * Math.LN10;
  const integral = (u: number) => (u > 0 ? u - u * Math.log(u) : 0);
  return (integral(top) - integral(bottom)) / (top - bottom);
}

/**
 * Fisher's test that the tails on one side are too small. For discrete readings each term is the conditional mean of
 * an exponential variable, so by Jensen's inequality the Chernoff bound of the continuous sum holds for it.
 */
function drift(readings: Tailed[], side: "log10Left" | "log10Right", slack: number): number {
  const other = side === "log10Left" ? "log10Right" : "log10Left";
  const allowed = 1 + DRIFT_PER_SLACK * slack;
  const plain = fisher(readings.map((each) => (each[side] * Math.LN10) / allowed));
  if (!readings.some(({ shape }) => shape === "discrete")) return plain;
  const n = readings.length;
  const mean =
    readings.reduce((sum, each) => sum + surprise(each[side], each[other], each.shape), 0) / n / allowed;
  return Math.LN2 + Math.min(plain, mean > 1 ? n * (1 - mean + Math.log(mean)) : 0);
}

/** Exact binomial tests of how many readings lie in each tail, in both tails together, and in the middle. */
function crowding(readings: Tailed[], slack: number): number[] {
  const tooMany = (holds: (left: number, right: number) => boolean, chance: number) => {
    const count = readings.filter((each) => holds(10 ** each.log10Left, 10 ** each.log10Right)).length;
    return chance < 1 ? binomialTails(count, readings.length, chance).logRight : 0;
  };
  const continuous = readings.every(({ shape }) => shape === undefined);
  return LEVELS.flatMap((level) => [
    tooMany((left) => left <= level, level + slack),
    tooMany((_, right) => right <= level, level + slack),
    tooMany((left, right) => Math.min(left, right) <= level / 2, level + 2 * slack),
    // Too few extremes is a flaw too, but only a continuous statistic must have its share of them.
    ...(continuous ? [tooMany((left, right) => Math.min(left, right) > level / 2, 1 - level + 2 * slack)] : []),
  ]);
}

function histogram(readings: Tailed[]): Statistic["classes"] {
  if (readings.some(({ shape }) => shape === "bound")) return undefined;
  const observed = Array.from({ length: BINS }, () => 0);
  for (const reading of readings) observed[Math.min(BINS - 1, Math.floor(midP(reading) * BINS))]++;
  const labels = observed.map((_, i) => `${i / BINS}–${(i + 1) / BINS}`);
  return { labels, observed, expected: observed.map(() => readings.length / BINS) };
}

/**
 * Judges independent readings of one statistic, of any shape. `uniformity` is the most telling of several looks at
 * their distribution, its value the mean p. `worst` is the smallest single tail, its value that tail's log10. Each
 * tail allows for the number of looks or readings, and is an upper bound. `slack` is how far the chance of a tail may
 * be from what the readings say.
 */
export function judgeReadings(
  name: string,
  readings: Tailed[],
  slack = 0,
): [uniformity: Statistic, worst: Statistic] {
  const n = readings.length;
  const drifts = [drift(readings, "log10Left", slack), drift(readings, "log10Right", slack)];
  // Half of the level goes to each kind of look, and is shared evenly within it.
  const best = Math.min(
    ...[drifts, crowding(readings, slack)].map((looks) => Math.min(...looks) + Math.log(2 * looks.length)),
  );
  const meanP = readings.reduce((sum, each) => sum + midP(each), 0) / n;

  const smallest = readings.reduce((least, each) => Math.min(least, each.log10Left, each.log10Right), 0);
  const once = Math.min(0, smallest * Math.LN10 + Math.LN2);
  const anyOfThem = once < -40 ? once + Math.log(n) : logComplement(n * logComplement(once));
  return [
    { ...bound(`${name}: uniformity`, meanP, best), classes: histogram(readings) },
    bound(`${name}: worst`, smallest, anyOfThem),
  ];
}
