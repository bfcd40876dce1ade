import { countDifferences } from "@rngcrush/core/screening/columns.lib.as";

/** Adds the ones in each bit position to 32 counts. `zeros` is as long as the block. */
export function countOnes(words: usize, zeros: usize, length: usize, counts: usize): void {
  countDifferences(words, zeros, length, counts);
}
