import type { Kernel } from "../kernel/kernel.ts";
import { MAX_BLOCK } from "../plugin/test.ts";

/**
 * Copies each block into a kernel's memory behind the `history` words before it (zeros at first), and returns the
 * block's address. It allocates once, when it is made.
 */
export function slidingWindow(kernel: Kernel<unknown>, history: number): (words: Uint32Array) => number {
  const start = Math.ceil(history / 16) * 16;
  const capacity = 2 * start + MAX_BLOCK;
  const address = kernel.allocate(4 * capacity);
  let end = start;
  return (words) => {
    const buffer = kernel.view(Uint32Array, address, capacity);
    if (end + words.length > capacity) {
      buffer.copyWithin(0, end - start, end);
      end = start;
    }
    buffer.set(words, end);
    end += words.length;
    return address + 4 * (end - words.length);
  };
}
