export { measure, type Input, type Measurement, type MeasureOptions } from "./measure.ts";
export { soundGenerator } from "./sound.ts";
