import { closeSync, openSync, readSync } from "node:fs";
import { library } from "../library.ts";

export function digestOf(chunks: Iterable<ArrayBufferView>): string {
  // Only checkpoints and shards ask for a digest, so other runs do not load the library.
  const { createHash } = library<typeof import("node:crypto")>("node:crypto");
  const hash = createHash("sha256");
  for (const { buffer, byteOffset, byteLength } of chunks)
    hash.update(new Uint8Array(buffer, byteOffset, byteLength));
  return hash.digest("hex");
}

export function* chunksOfFile(path: string): Generator<Uint8Array> {
  const descriptor = openSync(path, "r");
  const buffer = new Uint8Array(1 << 18);
  try {
    for (let count; (count = readSync(descriptor, buffer)) > 0;) yield buffer.subarray(0, count);
  } finally {
    closeSync(descriptor);
  }
}
