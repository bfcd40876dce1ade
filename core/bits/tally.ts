import { formatCount } from "../format.ts";
import type { Kernel } from "../kernel/kernel.ts";
import { mergeClasses } from "../stats/chi-square.ts";
import type { Statistic, Tails } from "../stats/statistic.ts";
import { logBinomialMass } from "../stats/tails.ts";

/** A row of 64-bit counters in a kernel's memory. */
export class Tally {
  readonly address: number;
  private readonly kernel: Kernel<unknown>;
  private readonly size: number;

  constructor(kernel: Kernel<unknown>, size: number) {
    this.kernel = kernel;
    this.size = size;
    this.address = kernel.allocate(8 * size);
  }

  read(): Float64Array {
    const halves = this.halves();
    const counts = new Float64Array(this.size);
    for (let i = 0; i < counts.length; i++) counts[i] = halves[2 * i] + halves[2 * i + 1] * 2 ** 32;
    return counts;
  }

  clear(): void {
    this.halves().fill(0);
  }

  private halves(): Uint32Array {
    return this.kernel.view(Uint32Array, this.address, 2 * this.size);
  }
}

/** The chances of 0, 1, …, `trials` successes. */
export function binomialLaw(trials: number, chance: number): Float64Array {
  const law = new Float64Array(trials + 1);
  const odds = chance / (1 - chance);
  const mode = Math.round(trials * chance);
  law[mode] = Math.exp(logBinomialMass(mode, trials, chance));
  for (let k = mode; k < trials && law[k] > 1e-300; k++) law[k + 1] = (law[k] * odds * (trials - k)) / (k + 1);
  for (let k = mode; k > 0 && law[k] > 1e-300; k--) law[k - 1] = (law[k] * k) / (odds * (trials - k + 1));
  return law;
}

/** Says why `samples` draws from this law are too few for a chi-square test, which needs two classes. */
export function checkClasses(law: Float64Array, samples: number): string | undefined {
  if (mergeClasses(law.map((chance) => chance * samples)).length > 1) return undefined;
  let evenest = 0;
  for (let i = 0, below = 0; i < law.length; i++) {
    below += law[i];
    evenest = Math.max(evenest, Math.min(below, 1 - below));
  }
  if (evenest < 1e-12) return "nearly every sample would fall in one class, so these parameters can test nothing";
  return `samples must be above ${formatCount(Math.ceil(10 / evenest))} for two classes to expect 10 each (got ${samples})`;
}

/** What is most wrong with the counts behind a chi-square statistic, as a clause. `name` words a class. */
export function describeCounts(
  { logLeft, logRight }: Tails,
  observed: ArrayLike<number>,
  expected: ArrayLike<number>,
  name: (index: number) => string,
): string {
  if (logLeft < logRight) return "the counts are closer to their means than chance allows";
  let worst = 0;
  for (let i = 0, most = 0; i < expected.length; i++) {
    // A class that expects little is measured as if it expected more, or one stray count would be the worst.
    const misfit = (observed[i] - expected[i]) ** 2 / Math.max(10, expected[i]);
    if (misfit > most) [worst, most] = [i, misfit];
  }
  return `${name(worst)} numbered ${formatCount(observed[worst])}, against about ${formatCount(expected[worst])} expected`;
}

/** The same for the statistic's own classes, where a range of them has a label that reads well. */
export function describeMisfit(statistic: Statistic, name: (label: string) => string): string {
  if (!statistic.classes) return "the counts do not follow their law";
  const { labels, observed, expected } = statistic.classes;
  return describeCounts(statistic, observed, expected, (i) => name(labels[i]));
}
