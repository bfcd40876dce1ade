export { checkDigits, digitBits, distinctValueLaw } from "./digits.ts";
export { checkField, describeField, type BitField } from "./field.ts";
export { binomialLaw, checkClasses, describeMisfit, Tally } from "./tally.ts";
export { BlockWeights, wordsForBlocks } from "./weights.ts";
