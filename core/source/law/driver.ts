// A sampler that inverts the CDF hands back its generator's own grid, blurred by the rounding of its samples.
import { FINEST } from "../domain.ts";
import { evenLevels } from "../infer/finer.ts";
import { FULL, inferResolution, LOG_ACCIDENT, type Resolution } from "../infer/grid.ts";
import { halfStep, type Rounding } from "./rounding.ts";

/** How far a CDF may land from the uniform number that a sample was made of. */
export const CDF_NOISE = 2 ** -42;
/** In half-steps: single-precision arithmetic errs by more than its last rounding. */
const SINGLE_SLACK = 4;
const FEWEST_LEVELS = 128;

/** The resolution of rounded samples, of which `uniforms` are points within F's range over each one's interval. */
export function blurredResolution(
  sample: Float64Array,
  uniforms: Float64Array,
  cdf: (x: number) => number,
  rounding: Rounding,
): Resolution {
  const spans = Array.from(sample, (x) => {
    const reach = halfStep(x, rounding) * (rounding.single ? SINGLE_SLACK : 1);
    return { from: cdf(x - reach) - CDF_NOISE, to: cdf(x + reach) + CDF_NOISE };
  });
  const widest = spans.reduce((most, { from, to }) => Math.max(most, to - from), 0);
  const plain = inferResolution(uniforms, widest);
  if (plain.domain.levels < FINEST) return plain;

  // Where intervals are wider than the grid's step, only the narrow ones show it, and the points cannot be told apart.
  for (let bits = 12; bits <= 32; bits++) {
    for (const m of [2 ** bits, 2 ** bits - 1]) {
      if (!spans.every(({ from, to }) => Math.ceil(from * m) <= to * m)) continue;
      const logChance = spans.reduce((sum, { from, to }) => sum + Math.log(Math.min(1, (to - from) * m)), 0);
      if (logChance > LOG_ACCIDENT) continue;
      const kept = Math.floor(Math.log2(Math.max(FEWEST_LEVELS, evenLevels(m))));
      return {
        domain: { kind: "float", levels: 2 ** kept },
        phrase: `${bits}-bit fractions, of which ${kept} bits are tested`,
      };
    }
  }
  return FULL;
}
