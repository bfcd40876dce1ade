import { MAX_BLOCK } from "../plugin/test.ts";
import type { BitField } from "./field.ts";
import weigher from "./weigh.wasm.ts";

interface Blocks extends BitField {
  blockBits: number;
}

/** How many words make this many blocks. */
export function wordsForBlocks({ bits, blockBits }: Blocks, blocks: number): number {
  if (blockBits >= bits) return blocks * Math.ceil(blockBits / bits);
  return Math.ceil(blocks / Math.floor(bits / blockBits));
}

/**
 * The Hamming weights of a stream's first blocks of bits, cut as TestU01 cuts them. A block starts at a new word
 * and takes only the leading bits of its last one; where a field holds several blocks, the lowest comes first.
 */
export class BlockWeights {
  private readonly kernel = weigher();
  private readonly layout: Blocks;
  private readonly blocks: number;
  private readonly weightsAt: number;
  private left: number;

  constructor(layout: Blocks, blocks: number) {
    this.layout = layout;
    this.left = this.blocks = blocks;
    this.weightsAt = this.kernel.allocate(4 * MAX_BLOCK * Math.ceil(layout.bits / layout.blockBits));
  }

  /** The weights of the blocks that end in these words (at most `MAX_BLOCK`), good until the next call. */
  read(words: Uint32Array): Int32Array {
    const { kernel, weightsAt } = this;
    const { skipBits, bits, blockBits } = this.layout;
    const weigh = blockBits > bits ? kernel.call.weighAcrossWords : kernel.call.weighWithinWords;
    const ended = weigh(kernel.load(words), words.length, skipBits, bits, blockBits, weightsAt);
    const count = Math.min(this.left, ended);
    this.left -= count;
    return kernel.view(Int32Array, weightsAt, count);
  }

  /** Starts again, once every block has been read. */
  reset(): void {
    this.left = this.blocks;
  }
}
