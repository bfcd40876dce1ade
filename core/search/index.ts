export { RecurrenceFinder, type LinearProfile } from "./massey.ts";
export { collectOutputs, outputLevels, outputNeeds, Outputs, type BitPlane } from "./outputs.ts";
export { formatRuns, formatSum } from "./wording.ts";
