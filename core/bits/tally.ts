import { formatCount } from "../format.ts";
import type { Kernel } from "../kernel/kernel.ts";
import { mergeClasses } from "../stats/chi-square.ts";
import type { Statistic } from "../stats/statistic.ts";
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
    return new Float64Array(this.size).map((_, i) => halves[2 * i] + halves[2 * i + 1] * 2 ** 32);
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

/** What is most wrong with a chi-square statistic's counts, as a clause. `name` words a class from its label. */
export function describeMisfit(statistic: Statistic, name: (label: string) => string): string {
  const { classes, logLeft, logRight } = statistic;
  if (logLeft < logRight) return "the counts are closer to their means than chance allows";
  if (!classes) return "the counts are further from their means than chance allows";
  const { labels, observed, expected } = classes;
  const misfits = expected.map((mean, i) => (observed[i] - mean) ** 2 / mean);
  const worst = misfits.indexOf(Math.max(...misfits));
  return `${name(labels[worst])} numbered ${formatCount(observed[worst])}, against about ${formatCount(expected[worst])} expected`;
}
