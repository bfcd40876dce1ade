import { MAX_BLOCK } from "@rngcrush/core";
import { LONGEST } from "./lengths.ts";
import counter from "./windows.wasm.ts";

/** Counts the runs of words by length. Equal words continue a run. */
export function runCounter(skipBits: number, up: boolean) {
  const kernel = counter();
  const totalsAt = kernel.allocate(8 * (LONGEST + 1));
  // The word before a block is kept just before it, and the block itself stays aligned.
  const blockAt = kernel.allocate(4 * (MAX_BLOCK + 64)) + 64;
  const buffer = kernel.view(Uint32Array, blockAt - 4, MAX_BLOCK + 1);
  const windows = kernel.view(Float64Array, totalsAt, LONGEST + 1);
  const flip = up ? 1 << 31 : ~(1 << 31);
  let history = 0;
  return {
    update(words: Uint32Array): void {
      buffer.set(words, 1);
      const first = windows[0] === 0 ? 1 : 0;
      history = kernel.call.countWindows(
        blockAt + 4 * (first - 1),
        words.length - first,
        skipBits,
        flip,
        history,
        totalsAt,
      );
      buffer[0] = words[words.length - 1];
      windows[0] += words.length;
    },
    /** A run of length r holds r − k windows of k steps, so differences count the runs of at least each length. */
    counts(): number[] {
      const atLeast = (length: number) => (length > LONGEST ? 0 : windows[length - 1] - windows[length]);
      return Array.from({ length: LONGEST }, (_, i) => atLeast(i + 1) - atLeast(i + 2));
    },
  };
}
