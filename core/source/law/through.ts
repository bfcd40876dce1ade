import { createCipheriv } from "node:crypto";
import { InputError } from "../../errors.ts";
import { formatCount } from "../../format.ts";
import type { Draws } from "../../plugin/generator.ts";
import { parseDistribution } from "../../streams/distribution.ts";
import type { Conversion } from "../convert.ts";
import type { AsyncDrawReader, DrawReader } from "../types.ts";
import { halfStep, middleOf, type Rounding } from "./rounding.ts";
import { variateReader } from "./variates.ts";

/** The distribution whose CDF turns a source's samples into its draws. */
export interface Law {
  spec: string;
  rounding?: Rounding;
  /** Present where the samples are our own sampler's: how to read the generator that drives it. */
  driver?: Conversion;
}

const BELOW_ONE = 1 - 2 ** -53;

/** Uniform numbers that owe nothing to the source, and are the same in every thread and run. */
function fixedNoise(): (count: number) => Uint32Array {
  const cipher = createCipheriv("aes-128-ctr", "rngcrush:rounded", new Uint8Array(16));
  return (count) => new Uint32Array(new Uint8Array(cipher.update(new Uint8Array(4 * count))).buffer);
}

/**
 * Returns a function that replaces each sample x of a block by F(x). A rounded sample stands for an interval, and
 * becomes a uniform point of F's range over it, which makes the result exactly uniform (Brockwell, 2007).
 */
export function cdfStep({ spec, rounding }: Law): (samples: Draws) => void {
  const { name, cdf, support } = parseDistribution(spec);
  const noise = rounding && fixedNoise();
  let drawn = 0;
  return (samples) => {
    const points = noise?.(samples.length);
    for (let i = 0; i < samples.length; i++) {
      const x = rounding ? middleOf(samples[i], rounding) : samples[i];
      const half = rounding ? halfStep(x, rounding) : 0;
      if (!(x + half >= support[0] && x - half <= support[1])) {
        throw new InputError(`draw ${formatCount(drawn + i + 1)} is ${samples[i]}, which ${name} cannot give`);
      }
      const below = cdf(x - half);
      const u = points ? below + ((cdf(x + half) - below) * (points[i] + 0.5)) / 2 ** 32 : below;
      samples[i] = Math.min(u, BELOW_ONE);
    }
    drawn += samples.length;
  };
}

export function throughLaw(source: DrawReader, law: Law): DrawReader {
  const reader = law.driver ? variateReader(source, law.driver, law.spec) : source;
  const step = cdfStep(law);
  return {
    read(block) {
      const count = reader.read(block);
      step(block.subarray(0, count));
      return count;
    },
    reseed(seed) {
      const other = source.reseed?.(seed);
      return other && throughLaw(other, law);
    },
    close: () => source.close?.(),
  };
}

export function streamThroughLaw(source: AsyncDrawReader, law: Law): AsyncDrawReader {
  const step = cdfStep(law);
  return {
    async read(block) {
      const count = await source.read(block);
      step(block.subarray(0, count));
      return count;
    },
  };
}
