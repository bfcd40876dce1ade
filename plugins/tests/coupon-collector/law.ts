import { distinctValueLaw } from "@rngcrush/core";

/** A collection is given up after this many draws, as in TestU01, and counted as one longer. */
export const MAX_DRAWS = 61;

/** The chance of each length of a collection: its last draw brings the one value that was missing. */
export function lengthLaw(divisions: number): Float64Array {
  const law = new Float64Array(MAX_DRAWS + 2);
  let distinct = distinctValueLaw(divisions, 0);
  for (let length = 1; length <= MAX_DRAWS; length++) {
    law[length] = distinct[divisions - 1] / divisions;
    distinct = distinctValueLaw(divisions, 1, distinct);
  }
  law[MAX_DRAWS + 1] = distinct.subarray(0, divisions).reduce((sum, chance) => sum + chance);
  return law;
}

export function meanDraws(law: Float64Array): number {
  return law.reduce((sum, chance, length) => sum + chance * Math.min(length, MAX_DRAWS), 0);
}
