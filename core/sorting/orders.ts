import { MAX_BLOCK } from "../plugin/test.ts";
import createKernel from "./orders.wasm.ts";

/** Groups of `groupSize` successive numbers, each of which is in one of `groupSize`! orders. */
export interface Groups {
  skipBits: number;
  groupSize: number;
}

export const MAX_ORDERED = 18;

export function orderCount({ groupSize }: Groups): number {
  let count = 1;
  for (let i = 2; i <= groupSize; i++) count *= i;
  return count;
}

/**
 * As `gridBits`, for orders. Ties favour some: no order's chance is off by more than the chance of a tie, times
 * itself.
 */
export function orderBits({ skipBits, groupSize }: Groups, tolerance: number): number {
  const pairs = (groupSize * (groupSize - 1)) / 2;
  return skipBits + Math.ceil(Math.log2(pairs / Math.sqrt(tolerance)));
}

/** Returns a function that numbers the order of each group of a block. An answer is good until the next call. */
export function orderReader({ skipBits, groupSize }: Groups): (words: Uint32Array) => BigUint64Array {
  const kernel = createKernel();
  const wordsAt = kernel.allocate(4 * (MAX_BLOCK + 3 * groupSize));
  const lanesAt = kernel.allocate(16 * (groupSize + 1));
  const ordersAt = kernel.allocate(4 * MAX_BLOCK);
  const input = kernel.view(Uint32Array, wordsAt, MAX_BLOCK);
  return (words) => {
    const groups = Math.floor(words.length / groupSize);
    input.set(words);
    kernel.call.orders(wordsAt, groups, groupSize, skipBits, lanesAt, ordersAt);
    return kernel.view(BigUint64Array, ordersAt, groups);
  };
}
