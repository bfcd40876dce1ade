export { checkDigits, digitBits, distinctValueLaw } from "./digits.ts";
export { checkField, describeField, type BitField } from "./field.ts";
export { binomialLaw, checkClasses, describeCounts, describeMisfit, Tally } from "./tally.ts";
export { wordsForBlocks } from "./weights.ts";
