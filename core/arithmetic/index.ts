export { needsCongruence } from "./congruences.ts";
export {
  abs,
  advanceAffine,
  bitLength,
  formatFraction,
  formatInteger,
  gcd,
  isPowerOfTwo,
  mod,
  modInverse,
  modPow,
} from "./integers.ts";
export { cheapestVector, dot, dualLattices, reduceLattice } from "./lattice.ts";
export { advanceLagged, advanceLinear, fromWords, toWords } from "./recurrences.ts";
