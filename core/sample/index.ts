export { classChances, classOf, levelOf, uniformMoments } from "./levels.ts";
export { fitChiSquare, twoClassSize, worstClass } from "./pearson.ts";
export {
  constantSample,
  formatReal,
  maxValuesParam,
  sampleNeeds,
  sampleParam,
  tooSmall,
  wholeSample,
} from "./sample.ts";
export { sumTails, uniformNodes } from "./saddlepoint.ts";
export { countStatistic, massTails, withExactTails } from "./small-laws.ts";
