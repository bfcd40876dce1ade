/** The whole k of a value k / levels. A float that is finer than its source claims counts as the level below it. */
export function levelOf(value: number, levels: number): number {
  const scaled = value * levels;
  const nearest = Math.round(scaled);
  return Math.min(levels - 1, Math.abs(nearest - scaled) <= scaled * 2 ** -51 ? nearest : Math.floor(scaled));
}

/**
 * Which of `classes` equal parts of [0, 1) holds the value. One on a boundary, such as 0.29 of 100 parts, is not
 * moved by binary rounding. Closed on the right, 0 belongs to the last class: it is what a rounded 1 is read as.
 */
export function classOf(value: number, classes: number, closedRight = false): number {
  const scaled = value * classes;
  if (!closedRight) return Math.min(classes - 1, Math.floor(scaled * (1 + 2 ** -50)));
  return value === 0 ? classes - 1 : Math.ceil(scaled * (1 - 2 ** -50)) - 1;
}

/** The chance of each class of `classOf`, for values k / levels. */
export function classChances(classes: number, levels: number, closedRight = false): Float64Array {
  const [each, spare] = [Math.floor(levels / classes), levels % classes];
  const spareBefore = (index: number) => (closedRight ? Math.floor : Math.ceil)((index * spare) / classes);
  return new Float64Array(classes).map((_, i) => (each + spareBefore(i + 1) - spareBefore(i)) / levels);
}

/** The mean and the central moments of values k / levels. They tend to 1/2, 1/12 and 1/80. */
export function uniformMoments(levels: number): { mean: number; variance: number; fourth: number } {
  const step = 1 / levels;
  const variance = (1 - step ** 2) / 12;
  return { mean: (1 - step) / 2, variance, fourth: (variance * (3 - 7 * step ** 2)) / 20 };
}
