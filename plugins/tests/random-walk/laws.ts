import { binomialLaw } from "@rngcrush/core";

export interface Measure {
  name: string;
  /** What a class stands for: `unit` times its index. */
  unit: number;
  law: Float64Array;
  describe(label: string): string;
}

/** The five measures of a walk of an even number of steps, in the kernel's order. Feller, vol. 1, chapter III. */
export function measuresOf(steps: number): Measure[] {
  const half = steps / 2;
  const ups = binomialLaw(steps, 0.5);
  const upsBeforeLast = binomialLaw(steps - 1, 0.5);
  const lawOf = (classes: number, chance: (k: number) => number) =>
    new Float64Array(classes).map((_, k) => chance(k));

  // The chance of being at zero after 2k steps.
  const atZero = new Float64Array(half + 1).fill(1);
  for (let k = 1; k <= half; k++) atZero[k] = (atZero[k - 1] * (2 * k - 1)) / (2 * k);
  // k returns have the chance C(steps − k, half) / 2^(steps − k).
  const returns = new Float64Array(half + 1).fill(atZero[half]);
  for (let k = 0; k < half; k++) returns[k + 1] = (returns[k] * (steps - 2 * k)) / (steps - k);

  const maximum = lawOf(steps + 1, (k) => ups[half + Math.ceil(k / 2)]);
  const arcsine = lawOf(half + 1, (k) => atZero[k] * atZero[half - k]);
  const crossings = lawOf(half, (k) => 2 * upsBeforeLast[half + k]);
  return [
    { name: "H", unit: 1, law: ups, describe: (label) => `those with ${label} steps up` },
    { name: "M", unit: 1, law: maximum, describe: (label) => `those with a maximum of ${label}` },
    { name: "J", unit: 2, law: arcsine, describe: (label) => `those that spent ${label} steps above zero` },
    { name: "R", unit: 1, law: returns, describe: (label) => `those with ${label} returns to zero` },
    { name: "C", unit: 1, law: crossings, describe: (label) => `those with ${label} changes of sign` },
  ];
}
