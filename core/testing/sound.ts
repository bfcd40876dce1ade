import { createCipheriv, createHash } from "node:crypto";
import { defineGenerator } from "../plugin/generator.ts";

/** AES-128 in counter mode, keyed by a hash of the seed: as sound as a seeded source can be. */
export const soundGenerator = defineGenerator({
  id: "sound",
  summary: "AES-128 in counter mode",
  output: { bits: 32 },
  defaultSeed: 1n,
  seedBits: 64,
  create(seed) {
    const key = createHash("sha256").update(String(seed)).digest().subarray(0, 16);
    const cipher = createCipheriv("aes-128-ctr", key, new Uint8Array(16));
    return {
      fill(words) {
        const bytes = new Uint8Array(words.buffer, words.byteOffset, words.byteLength);
        bytes.set(cipher.update(bytes.fill(0)));
      },
    };
  },
});
