import type { BitField } from "@rngcrush/core";
import createKernel from "./spacings.wasm.ts";

/** All but e^−8 of the spacings are below 8·2^L. A longer table than 2^19 would be no quicker than the logarithm. */
const tabulated = (blockBits: number) => 2 ** Math.min(blockBits + 3, 19);

export const sumMemory = (blockBits: number) => 4 * 2 ** blockBits + 8 * tabulated(blockBits);

/**
 * Sums the natural logarithms of the spacings after the first `warmupWords`. They are added in order in one double,
 * which rounds as TestU01's does; every `partWords` a new partial sum starts, so that the rounding stays small.
 */
export function spacingSum(
  { skipBits, bits, blockBits }: BitField & { blockBits: number },
  warmupWords: number,
  partWords: number,
) {
  const kernel = createKernel();
  const lastSeen = kernel.allocate(4 * 2 ** blockBits);
  kernel.call.tabulate(kernel.allocate(8 * tabulated(blockBits)), tabulated(blockBits));
  let [read, earlier, part] = [0, 0, 0];
  const reset = () => {
    read = earlier = part = 0;
    kernel.call.begin(skipBits, bits, blockBits, lastSeen);
  };
  reset();
  return {
    update(words: Uint32Array): void {
      const at = kernel.load(words);
      for (let used = 0; used < words.length;) {
        const warming = read < warmupWords;
        const left = warming ? warmupWords - read : partWords - ((read - warmupWords) % partWords);
        const length = Math.min(left, words.length - used);
        part = kernel.call.add(at + 4 * used, length, part);
        used += length;
        read += length;
        if (length === left) [earlier, part] = [warming ? 0 : earlier + part, 0];
      }
    },
    total: () => earlier + part,
    reset,
  };
}
