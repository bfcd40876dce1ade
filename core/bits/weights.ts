import type { BitField } from "./field.ts";

/** How many words make this many blocks of `blockBits` bits, cut as weights.lib.as.ts cuts them. */
export function wordsForBlocks({ bits, blockBits }: BitField & { blockBits: number }, blocks: number): number {
  if (blockBits >= bits) return blocks * Math.ceil(blockBits / bits);
  return Math.ceil(blocks / Math.floor(bits / blockBits));
}
