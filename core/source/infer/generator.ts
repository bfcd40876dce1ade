import type { GeneratorParams, GeneratorPlugin } from "../../plugin/generator.ts";
import type { Conversion } from "../convert.ts";
import { generatorReader } from "../generator-reader.ts";
import { viewOf } from "../options.ts";
import { mayHideGrid } from "./finer.ts";
import { evenResolution, inferResolution } from "./grid.ts";
import { LONG_SAMPLE, SAMPLE } from "./interpret.ts";

/** How to read a generator of floats that claims no resolution, judging by the first draws of a spare instance. */
export function inferConversion(
  plugin: GeneratorPlugin,
  params: GeneratorParams,
  seed: bigint,
  view?: string,
): { conversion: Conversion; phrase: string } {
  const reader = generatorReader(plugin, params, seed);
  const draw = (count: number) => {
    const sample = new Float64Array(count);
    let filled = 0;
    for (let got = 1; got > 0 && filled < count; filled += got)
      got = reader.read(sample.subarray(filled, filled + SAMPLE));
    return sample.subarray(0, filled);
  };
  const found = inferResolution(draw(SAMPLE));
  const { domain, phrase } = mayHideGrid(found.decimals) ? evenResolution(found, draw(LONG_SAMPLE)) : found;
  return { conversion: { ...viewOf(domain, view, "high"), inferred: true }, phrase: `${phrase} (inferred)` };
}
