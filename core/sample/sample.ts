import { formatCount } from "../format.ts";
import type { Accumulator, Needs, Outcome, Skip } from "../plugin/test.ts";

/** Room for more values than this is made only when they come. */
const SMALL_SAMPLE = 1024;

/** The parameter of a test that holds its sample, and fits itself to a shorter one. */
export const sampleParam = {
  type: "integer",
  minimum: 2,
  maximum: 2 ** 26,
  default: 100_000,
  description: "The most numbers to read; a shorter source is judged on what it has",
} as const;

/** The same, for a test whose `samples` asks for TestU01's exact count. */
export const maxValuesParam = {
  ...sampleParam,
  description: "Without `samples`: the most numbers to read; a shorter source is judged on what it has",
} as const;

/** The needs of a test built on `wholeSample`. `cost` is in nanoseconds for each value. */
export function sampleNeeds(least: number, most: number, cost = 10): Needs | Skip {
  if (most < least)
    return { skip: `it needs ${formatCount(least)} numbers, and is set to read ${formatCount(most)}` };
  return { reads: "values", words: most, minWords: least, memory: 8 * most, cost };
}

/** Keeps up to `most` values and hands them over at the end. `judge` may reorder them. */
export function wholeSample(
  most: number,
  judge: (sample: Float64Array) => Outcome | Skip,
): Accumulator<Float64Array | Uint32Array> {
  let kept = new Float64Array(Math.min(most, SMALL_SAMPLE));
  let count = 0;
  return {
    update(values) {
      if (count + values.length > kept.length) {
        const small = kept;
        (kept = new Float64Array(most)).set(small);
      }
      kept.set(values, count);
      count += values.length;
    },
    finish: () => judge(kept.subarray(0, count)),
    reset: () => void (count = 0),
  };
}

/** `purpose` completes "too few for …". A rounding error in `enough` does not add a number. */
export function tooSmall(count: number, purpose: string, enough: number): Skip {
  return {
    skip: `${formatCount(count)} numbers are too few for ${purpose}; ${formatCount(Math.ceil(enough * (1 - 1e-12)))} would do`,
  };
}

/** The result for a sample of one repeated value, on which a test's own statistic may be undefined. */
export function constantSample(sample: Float64Array, levels: number): Outcome | undefined {
  if (sample.some((value) => value !== sample[0])) return undefined;
  const logLeft = (1 - sample.length) * Math.log(levels);
  return {
    statistics: [{ name: "distinct", value: 1, shape: "discrete", rejects: "left", logLeft, logRight: 0 }],
    finding: `All ${formatCount(sample.length)} numbers are ${formatReal(sample[0])}.`,
  };
}

/** A real number for a sentence, without trailing zeros. */
export function formatReal(value: number, digits = 6): string {
  return String(Number(value.toPrecision(digits)));
}
