import {
  chiSquare,
  chiSquareTails,
  combineStatistics,
  normalStatistic,
  normalTails,
  pValue,
  type Statistic,
} from "@rngcrush/core";

/** One statistic in two forms: as TestU01 publishes it, and as it must be to follow its law. */
export interface Paired {
  published: number;
  sound: Statistic;
}

/** Lengths 1, 2, …, and a last class for all longer ones, which expects at least 10 runs. */
export const classesFor = (runs: number) => Math.floor(1 + Math.log2(runs / 10));

/** `counts` holds the runs of zeros and then the runs of ones, by length. */
export function runLengths(counts: Float64Array[], runs: number): Paired {
  const classes = classesFor(runs);
  const law = new Float64Array(classes).map((_, i) => 2 ** -Math.min(i + 1, classes - 1));
  let published = 0;
  const parts = counts.map((observed, bit) => {
    law.forEach((chance, i) => (published += (observed[i] - runs * chance) ** 2 / (runs * chance * (1 - chance))));
    // The last word may hold a few more runs than were asked for.
    const total = observed.reduce((sum, count) => sum + count);
    const expected = law.map((chance) => chance * total);
    const label = (i: number) => `${i + 1}${i === classes - 1 ? "+" : ""} ${bit ? "one" : "zero"}${i ? "s" : ""}`;
    return chiSquare(observed, expected, { name: "run-lengths", minExpected: 0, label });
  });
  const shown = parts.flatMap((part) => part.classes ?? []);
  const both = {
    labels: shown.flatMap((each) => each.labels),
    observed: shown.flatMap((each) => each.observed),
    expected: shown.flatMap((each) => each.expected),
  };
  return { published, sound: { ...combineStatistics(parts), classes: both } };
}

/**
 * Run n of ones begins at change 2n − 1, counting from a zero before the string, and changes are fair coin flips.
 * That happened somewhere in the last word.
 */
export function bitCount(read: number, bits: number, runs: number): Paired {
  const flips = read - bits / 2;
  const sound = normalStatistic((flips - (4 * runs - 3)) / Math.sqrt(flips), "bit-count");
  return { published: (read - 4 * runs) / Math.sqrt(8 * runs), sound };
}

export function combinePaired(readings: Paired[]): Paired {
  const sound = combineStatistics(readings.map((each) => each.sound));
  const sum = readings.reduce((total, each) => total + each.published, 0);
  return { published: sound.law === "normal" ? sum / Math.sqrt(readings.length) : sum, sound };
}

/** TestU01's value and p, with the tails that can be trusted. */
export function reported({ published, sound }: Paired): Statistic {
  const tails = sound.df === undefined ? normalTails(published) : chiSquareTails(published, sound.df);
  const statistic = { ...sound, value: published, critical: undefined };
  return { ...statistic, p: pValue({ ...statistic, ...tails }) };
}
