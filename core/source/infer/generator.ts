import type { GeneratorParams, GeneratorPlugin } from "../../plugin/generator.ts";
import type { Conversion } from "../convert.ts";
import { generatorReader } from "../generator-reader.ts";
import { viewOf } from "../options.ts";
import { inferResolution } from "./grid.ts";
import { SAMPLE } from "./interpret.ts";

/** How to read a generator of floats that claims no resolution, judging by the first draws of a spare instance. */
export function inferConversion(
  plugin: GeneratorPlugin,
  params: GeneratorParams,
  seed: bigint,
  view?: string,
): { conversion: Conversion; phrase: string } {
  const reader = generatorReader(plugin, params, seed);
  const sample = new Float64Array(SAMPLE);
  let filled = 0;
  for (let got = 1; got > 0 && filled < SAMPLE; filled += got) got = reader.read(sample.subarray(filled));
  const { domain, phrase } = inferResolution(sample.subarray(0, filled));
  return { conversion: { ...viewOf(domain, view, "high"), inferred: true }, phrase: `${phrase} (inferred)` };
}
