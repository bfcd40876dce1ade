import { InputError } from "../../errors.ts";
import type { Interpretation } from "../infer/interpret.ts";
import type { SourceOptions } from "../options.ts";

export function interpretSamples(_sample: Float64Array, options: SourceOptions): Interpretation {
  throw new InputError(`unknown distribution "${options.distribution}"`);
}
