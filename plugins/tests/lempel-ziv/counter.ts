import { MAX_BLOCK, type BitField } from "@rngcrush/core";
import createKernel from "./phrases.wasm.ts";

function sizes(log2Length: number) {
  // Random phrases are about log2Length − 5 bits long, and few pass this depth.
  const depth = log2Length - 2;
  // Each phrase is at most one bit longer than an earlier one.
  const longest = Math.ceil(Math.sqrt(2 * 2 ** log2Length)) + 1;
  return {
    depth,
    longest,
    denseBytes: 13 * 2 ** (depth - 5),
    // Every linked node is a phrase of at least depth − 5 bits, but for two made in looking past the end.
    nodeBytes: 8 * Math.ceil(2 ** log2Length / (depth - 5) + 16),
    textBytes: 4 * MAX_BLOCK + Math.ceil(longest / 4) + 64,
  };
}

export function counterMemory(log2Length: number): number {
  const { denseBytes, nodeBytes, textBytes } = sizes(log2Length);
  return denseBytes + nodeBytes + textBytes;
}

/** Counts the phrases into which Ziv and Lempel's 1978 method cuts 2^log2Length bits. */
export function phraseCounter(log2Length: number, { skipBits, bits }: BitField) {
  const { depth, longest, denseBytes, nodeBytes, textBytes } = sizes(log2Length);
  const excess = Math.ceil(2 ** log2Length / bits) * bits - 2 ** log2Length;
  const kernel = createKernel();
  const [dense, text, nodes] = [denseBytes, textBytes, nodeBytes].map((bytes) => kernel.allocate(bytes));
  kernel.call.begin(depth, dense, nodes, text);
  return {
    update(words: Uint32Array): void {
      kernel.call.append(kernel.load(words), words.length, skipBits, bits);
      kernel.call.parse(longest + excess);
    },
    count: () => kernel.call.finish(excess),
    reset(): void {
      kernel.view(Uint8Array, dense, denseBytes).fill(0);
      kernel.call.begin(depth, dense, nodes, text);
    },
  };
}
