export { chiSquare, mergeClasses, type ChiSquareOptions } from "./chi-square.ts";
export { combineStatistics } from "./combine.ts";
export { logChoose, logComplement, logGamma, logPoissonMass } from "./gamma.ts";
export { chiSquareStatistic, normalStatistic, poissonStatistic } from "./laws.ts";
export { pValue, type Classes, type Statistic, type Tails } from "./statistic.ts";
export {
  binomialTails,
  chiSquareTails,
  logBinomialMass,
  normalTails,
  poissonTails,
  upperQuantile,
} from "./tails.ts";
export * from "./anderson-darling.ts";
export * from "./kolmogorov.ts";
