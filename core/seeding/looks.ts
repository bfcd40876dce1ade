import { formatCount } from "../format.ts";
import type { Statistic } from "../stats/statistic.ts";
import { binomialTails } from "../stats/tails.ts";

const CLASSES = 16;

/** A count that is binomial for a sound source. */
export interface Look<Where> {
  where: Where;
  count: number;
  trials: number;
  chance: number;
}

/** Keeps the most extreme of many binomial counts. Its tail allows for their number, however they depend on each other. */
export class WorstLook<Where> {
  /** The first of the most extreme. */
  worst?: Look<Where>;
  private looks = 0;
  private logTail = 0;

  add(where: Where, count: number, trials: number, chance: number): void {
    this.looks++;
    // Within two standard deviations no count can matter, and its exact tail is dear.
    if (this.worst && (count - trials * chance) ** 2 < 4 * trials * chance * (1 - chance)) return;
    const { logLeft, logRight } = binomialTails(count, trials, chance);
    if (this.worst && Math.min(logLeft, logRight) >= this.logTail) return;
    this.logTail = Math.min(logLeft, logRight);
    this.worst = { where, count, trials, chance };
  }

  /** Counts numbers below `levels` by their leading and by their trailing digit in base 16. */
  addDigits(where: (digit: string) => Where, numbers: ArrayLike<number>, levels: number): void {
    const classes = Math.min(CLASSES, levels);
    const counts = new Uint32Array(2 * classes);
    for (let i = 0; i < numbers.length; i++) {
      counts[Math.floor((numbers[i] * classes) / levels)]++;
      counts[classes + (levels > CLASSES ? numbers[i] & (CLASSES - 1) : 0)]++;
    }
    const below = (digit: number) => Math.ceil((digit * levels) / classes);
    for (let digit = 0; digit < classes; digit++) {
      const name = levels > CLASSES ? `lies in sixteenth ${digit + 1} of the range` : `is ${digit}`;
      this.add(where(name), counts[digit], numbers.length, (below(digit + 1) - below(digit)) / levels);
      if (levels <= CLASSES) continue;
      const chance = Math.ceil((levels - digit) / classes) / levels;
      this.add(where(`is ${digit} modulo 16`), counts[classes + digit], numbers.length, chance);
    }
  }

  statistic(name: string): Statistic {
    const { count = 0, trials = 0, chance = 0 } = this.worst ?? {};
    const logRight = Math.min(0, this.logTail + Math.log(2 * Math.max(1, this.looks)));
    return {
      name,
      value: count,
      expected: trials * chance,
      shape: "bound",
      rejects: "right",
      logLeft: 0,
      logRight,
    };
  }

  /** "900 of 1,024 seeds, where about 64 are expected". */
  tally(unit: string): string {
    const { count = 0, trials = 0, chance = 0 } = this.worst ?? {};
    return `${formatCount(count)} of ${formatCount(trials)} ${unit}, where about ${formatCount(trials * chance)} are expected`;
  }
}

/** The ways in which two rows of numbers below `levels` are compared. Each gives a uniform row for independent ones. */
export function compareDraws(a: Uint32Array, b: Uint32Array, levels: number): Record<string, Uint32Array> {
  const difference = b.map((x, i) => (x < a[i] ? x - a[i] + levels : x - a[i]));
  const sum = b.map((x, i) => (x + a[i] < levels ? x + a[i] : x + a[i] - levels));
  return Number.isInteger(Math.log2(levels))
    ? { difference, sum, xor: b.map((x, i) => x ^ a[i]) }
    : { difference, sum };
}

/** "the first draw", then "draw 2", … */
export const nameDraw = (index: number) => (index === 0 ? "the first draw" : `draw ${index + 1}`);
