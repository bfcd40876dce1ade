import { MAX_BLOCK } from "../plugin/test.ts";
import { bitsBelow } from "./cells.ts";
import createKernel from "./counters.wasm.ts";
import { KeyStore } from "./key-store.ts";

export interface RepeatCounter {
  /** At most `MAX_BLOCK` cells at a time. */
  add(cells: BigUint64Array): void;
  /** How many points fell in a cell that held one already. It starts the count afresh. */
  repeats(): number;
}

/** A bitmap of the cells where that is smaller than the points themselves, or the points are too many to keep. */
function prefersBitmap(points: number, cells: number): boolean {
  return cells <= 2 ** 34 && (cells / 8 <= 3 * points || points > KeyStore.MAX_KEYS);
}

/** Bytes that `repeatCounter` takes at most; Infinity if it cannot hold so many. */
export function repeatCounterMemory(points: number, cells: bigint): number {
  if (prefersBitmap(points, Number(cells))) return Math.ceil(Number(cells) / 8) + 8 * MAX_BLOCK;
  return points > KeyStore.MAX_KEYS ? Infinity : KeyStore.memory(points, bitsBelow(cells));
}

/** Counts the collisions among up to `points` points in cells numbered below `cells`. */
export function repeatCounter(points: number, cells: bigint): RepeatCounter {
  if (!prefersBitmap(points, Number(cells))) return new KeyStore(points, bitsBelow(cells));
  const kernel = createKernel();
  const bytes = Math.ceil(Number(cells) / 8);
  const inputAt = kernel.allocate(8 * MAX_BLOCK);
  const bitmapAt = kernel.allocate(bytes);
  const input = kernel.view(BigUint64Array, inputAt, MAX_BLOCK);
  let count = 0;
  return {
    add(block) {
      input.set(block);
      count += kernel.call.mark(inputAt, block.length, bitmapAt);
    },
    repeats() {
      const counted = count;
      count = 0;
      kernel.view(Uint8Array, bitmapAt, bytes).fill(0);
      return counted;
    },
  };
}
