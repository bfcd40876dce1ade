export { kernelFill, seedBelow, wordState } from "./state.ts";
export { parseDistribution, type Distribution } from "./distribution.ts";
export { rejectionSampler, type RejectionOptions } from "./rejection.ts";
export { openStream, type RandomStream, type SavedStream, type StreamOptions } from "./stream.ts";
export {
  chiSquareSampler,
  exponentialSampler,
  inverseCdfSampler,
  normalSampler,
  weibullSampler,
  type Sampler,
  type UniformSource,
} from "./variates.ts";
