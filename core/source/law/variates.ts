import { parseDistribution } from "../../streams/distribution.ts";
import { createConverter, type Conversion } from "../convert.ts";
import { allocateDraws, layoutOf } from "../domain.ts";
import type { DrawReader } from "../types.ts";

/** Thrown through a sampler when its uniforms run out. */
const EXHAUSTED = new Error("the source has ended");

/** Our own sampler of a distribution, driven by a reader's draws, which it reads `batch` at a time. */
export function variateReader(reader: DrawReader, conversion: Conversion, spec: string, batch = 256): DrawReader {
  const converter = createConverter(conversion);
  const draws = allocateDraws(layoutOf(conversion.domain), batch);
  let uniforms: Float64Array = new Float64Array(0);
  let at = 0;
  const sample = parseDistribution(spec).sampler(() => {
    if (at === uniforms.length) {
      uniforms = converter.values(draws.subarray(0, reader.read(draws)));
      at = 0;
      if (uniforms.length === 0) throw EXHAUSTED;
    }
    return uniforms[at++];
  });
  return {
    read(block) {
      let count = 0;
      try {
        for (; count < block.length; count++) block[count] = sample();
      } catch (error) {
        if (error !== EXHAUSTED) throw error;
      }
      return count;
    },
  };
}
