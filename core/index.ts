export { InputError } from "./errors.ts";
export { formatCount } from "./format.ts";
export {
  defineGenerator,
  type Congruence,
  type GeneratorInstance,
  type GeneratorPlugin,
  type GeneratorState,
  type Output,
} from "./plugin/generator.ts";
export { param, type ParamSchema, type ParamsOf } from "./plugin/params.ts";
export {
  defineInspection,
  defineTest,
  MAX_BLOCK,
  type Accumulator,
  type Fact,
  type Inspection,
  type Needs,
  type Outcome,
  type SeededStream,
  type Skip,
  type SourceTraits,
  type StreamTest,
  type Subject,
  type TestPlugin,
} from "./plugin/test.ts";
export type * from "./report/document.ts";

export * from "./arithmetic/index.ts";
export * from "./bits/index.ts";
export * from "./kernel/index.ts";
export * from "./run/index.ts";
export * from "./sample/index.ts";
export * from "./search/index.ts";
export * from "./seeding/index.ts";
export * from "./screening/index.ts";
export * from "./sorting/index.ts";
export * from "./stats/index.ts";
export * from "./streams/index.ts";
