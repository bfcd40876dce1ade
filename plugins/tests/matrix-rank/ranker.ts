import { Tally, type BitField } from "@rngcrush/core";
import narrowKernel from "./narrow.wasm.ts";
import wideKernel from "./wide.wasm.ts";

export interface Shape extends BitField {
  rows: number;
  columns: number;
}

/** Takes whole strides of words, and counts each matrix that they complete under its rank. */
export interface Ranker {
  update(words: Uint32Array): void;
  ranks(): Float64Array;
  reset(): void;
}

const isNarrow = ({ columns }: Shape) => columns <= 64;
const wordsPerRow = ({ columns, bits }: Shape) => Math.ceil(columns / bits);
const stripsOf = (shape: Shape) => Math.ceil((Math.ceil(wordsPerRow(shape) / 4) * shape.bits) / 32);

export function rankerNeeds(shape: Shape): { stride: number; memory: number; cost: number } {
  const { rows, columns } = shape;
  const words = rows * wordsPerRow(shape);
  if (isNarrow(shape)) return { stride: words, memory: 8 * words, cost: 0.6 + (0.14 * rows * rows) / words };
  const elimination = 20 * columns + rows * columns * (0.09 + columns / 7000);
  return {
    stride: wordsPerRow(shape),
    memory: 16 * (rows + 4) * stripsOf(shape),
    cost: 0.4 + elimination / words,
  };
}

export function createRanker(shape: Shape): Ranker {
  return isNarrow(shape) ? narrowRanker(shape) : wideRanker(shape);
}

function narrowRanker({ skipBits, bits, rows, columns }: Shape): Ranker {
  const kernel = narrowKernel();
  const matrixAt = kernel.allocate(8 * rows);
  const tally = new Tally(kernel, Math.min(rows, columns) + 1);
  return {
    update(words) {
      const at = kernel.load(words);
      kernel.call.countRanks(at, words.length, skipBits, bits, rows, columns, matrixAt, tally.address);
    },
    ranks: () => tally.read(),
    reset: () => tally.clear(),
  };
}

function wideRanker(shape: Shape): Ranker {
  const { skipBits, bits, rows, columns } = shape;
  const [rowWords, strips] = [wordsPerRow(shape), stripsOf(shape)];
  const counts = new Float64Array(Math.min(rows, columns) + 1);
  const kernel = wideKernel();
  const { call } = kernel;
  call.prepare(skipBits, bits, rows, columns, strips, kernel.allocate(16 * (rows + 4) * strips));
  // A row of ones, kept after the others, marks the places that hold a column.
  call.storeRows(kernel.load(new Uint32Array(rowWords).fill(0xffffffff)), rows, 1);
  let filled = 0;
  return {
    update(words) {
      let at = kernel.load(words);
      for (let left = words.length / rowWords; left > 0;) {
        const count = Math.min(left, rows - filled);
        call.storeRows(at, filled, count);
        at += 4 * count * rowWords;
        left -= count;
        filled = (filled + count) % rows;
        if (filled > 0) continue;
        let rank = 0;
        for (let byte = 0; byte < 16 * strips && rank < rows; byte++) rank = call.eliminate(byte, rank);
        counts[rank]++;
      }
    },
    ranks: () => counts,
    reset: () => void counts.fill(0),
  };
}
