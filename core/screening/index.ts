export * from "./cost.ts";
export { describeShare, formatExpected, formatList, formatRatio } from "./phrases.ts";
export { bitView, valueView, viewSamples, type DrawView } from "./view.ts";
export { slidingWindow } from "./window.ts";
export { binomialLook, deviance, worstLook, type Look } from "./worst.ts";
