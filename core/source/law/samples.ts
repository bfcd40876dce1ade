import type { GeneratorPlugin } from "../../plugin/generator.ts";
import { parseDistribution } from "../../streams/distribution.ts";
import { describeReading } from "../describe.ts";
import { FINEST } from "../domain.ts";
import { generatorReader } from "../generator-reader.ts";
import { declaredResolution, inferResolution } from "../infer/grid.ts";
import { floatBits, SAMPLE, type Interpretation } from "../infer/interpret.ts";
import type { Prepared } from "../open-generator.ts";
import { conversionOf, refuseFlags, type SourceOptions } from "../options.ts";
import { planOf } from "../plan.ts";
import { blurredResolution, CDF_NOISE } from "./driver.ts";
import { describeRounding, halfStep, inferRounding, type Rounding } from "./rounding.ts";
import { cdfStep, type Law } from "./through.ts";
import { variateReader } from "./variates.ts";

/** The rounding to allow for: none if it is too fine for so few samples to show, or so coarse that noise would be all we tested. */
function roundingOf(sample: Float64Array, cdf: (x: number) => number): Rounding | undefined {
  const rounding = inferRounding(sample);
  if (!rounding) return undefined;
  const massOf = (x: number) => cdf(x + halfStep(x, rounding)) - cdf(x - halfStep(x, rounding));
  const heaviest = sample.reduce((most, x) => Math.max(most, massOf(x)), 0);
  return heaviest > 0.5 || (sample.length < SAMPLE && heaviest * sample.length < 0.1) ? undefined : rounding;
}

/** Numbers that claim to follow --distribution. */
export function interpretSamples(
  sample: Float64Array,
  options: SourceOptions,
  driver?: Law["driver"],
): Interpretation {
  refuseFlags(options, ["range"], "--distribution says what values there are");
  const { name, cdf } = parseDistribution(String(options.distribution));
  const rounding = driver ? undefined : roundingOf(sample, cdf);
  const law = { spec: name, rounding, driver };
  const uniforms = sample.slice();
  cdfStep(law)(uniforms);
  const bits = floatBits(options);
  const found = bits
    ? declaredResolution(uniforms, bits)
    : rounding
      ? blurredResolution(sample, uniforms, cdf, rounding)
      : inferResolution(uniforms, CDF_NOISE);
  const { domain } = found;
  const conversion = { ...conversionOf(domain, driver ? {} : options), inferred: !bits, law };
  const grid = domain.levels < FINEST ? `, as ${found.phrase}` : "";
  const notes = rounding
    ? [
        `The samples are taken as rounded to ${describeRounding(sample, rounding)}, and each is spread over its interval: finer detail is not tested.`,
      ]
    : [];
  if (driver) notes.push(`This judges rngcrush's own sampler of ${name} when the generator drives it.`);
  return {
    accepted: { kind: "real" },
    conversion,
    readAs: describeReading(conversion, `samples of ${name} through its CDF${grid}`),
    notes,
  };
}

/** A uniform generator, as the driver of our own sampler. */
export function driveSampler(plugin: GeneratorPlugin, prepared: Prepared, options: SourceOptions): Prepared {
  const { params, plan } = prepared;
  const { seed, replayable } = plan;
  const reader = variateReader(
    generatorReader(plugin, params, seed ?? 0n),
    plan.conversion,
    String(options.distribution),
  );
  const sample = new Float64Array(SAMPLE);
  const { conversion, readAs, notes } = interpretSamples(
    sample.subarray(0, reader.read(sample)),
    options,
    plan.conversion,
  );
  const driven = planOf(conversion, { seed, replayable, cost: plan.cost + 60 });
  driven.traits.seedBits = plan.traits.seedBits;
  return { ...prepared, plan: driven, readAs, notes: [...prepared.notes, ...notes] };
}
