export { measure, type Input, type Measurement, type MeasureOptions } from "./measure.ts";
export { soundGenerator } from "./sound.ts";
export type { Check } from "./conformance.ts";
export { generatorConformance } from "./generator-conformance.ts";
export { testConformance, type TestConformanceOptions } from "./test-conformance.ts";
export { assertPassesBattery } from "./assert.ts";
export type { BatteryOptions } from "./verdict.ts";
