// All that the `rngcrush` package exports. Each name here is a promise; the rest of core's entry serves our own plugins.
export { InputError, run } from "./index.ts";
export type { BatteryFile, Progress, RunOptions } from "./index.ts";
export type * from "./report/document.ts";

// Writing plugins
export { defineGenerator, defineInspection, defineTest, MAX_BLOCK, param } from "./index.ts";
export type {
  Accumulator,
  Congruence,
  Fact,
  GeneratorInstance,
  GeneratorPlugin,
  GeneratorState,
  Inspection,
  Needs,
  Outcome,
  Output,
  ParamSchema,
  ParamsOf,
  SeededStream,
  Skip,
  SourceTraits,
  StreamTest,
  Subject,
  TestPlugin,
} from "./index.ts";

// Statistics and their tails
export {
  andersonDarling,
  binomialTails,
  chiSquare,
  chiSquareStatistic,
  chiSquareTails,
  kolmogorovStatistic,
  kolmogorovTails,
  mergeClasses,
  normalStatistic,
  normalTails,
  poissonStatistic,
  poissonTails,
  pValue,
} from "./index.ts";
export type { ChiSquareOptions, Statistic, Tails } from "./index.ts";

// Reading bits, and sorting
export { Cells, KeyStore } from "./index.ts";
export type { Grid } from "./index.ts";

// Streams and variates
export {
  chiSquareSampler,
  exponentialSampler,
  inverseCdfSampler,
  normalSampler,
  openStream,
  rejectionSampler,
  weibullSampler,
} from "./index.ts";
export type {
  RandomStream,
  RejectionOptions,
  Sampler,
  SavedStream,
  StreamOptions,
  UniformSource,
} from "./index.ts";
