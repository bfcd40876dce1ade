// Sound sources of every shape, which no battery may fail.
import { defineGenerator, type GeneratorPlugin, type Output } from "@rngcrush/core";
import { rotate, wordGenerator } from "./flawed-parts.ts";

export const jsf32 = wordGenerator("jsf32", "Jenkins's small fast generator", 4, (state) => (words) => {
  let [a, b, c, d] = state;
  for (let i = 0; i < words.length; i++) {
    const e = (a - rotate(b, 27)) | 0;
    a = b ^ rotate(c, 17);
    b = (c + d) | 0;
    c = (d + e) | 0;
    words[i] = d = (e + a) | 0;
  }
  state.set([a, b, c, d]);
});

/** One sound word at a time. */
export function soundWords(seed: bigint): () => number {
  const instance = jsf32.create(seed);
  const words = new Uint32Array(1024);
  let at = words.length;
  return () => {
    if (at === words.length) {
      instance.fill(words);
      at = 0;
    }
    return words[at++];
  };
}

/** Each draw is made from a sound word; `more` gives further ones. */
export function fromSoundWords(
  id: string,
  output: Output,
  draw: (word: number, more: () => number) => number,
): GeneratorPlugin {
  return defineGenerator({
    id,
    summary: id,
    output,
    defaultSeed: 1n,
    create(seed) {
      const next = soundWords(seed);
      return {
        fill(block) {
          for (let i = 0; i < block.length; i++) block[i] = draw(next(), next);
        },
      };
    },
  });
}

/** Exactly uniform, by rejection. */
export function soundRange(id: string, low: number, high: number): GeneratorPlugin {
  const size = high - low + 1;
  const limit = 2 ** 32 - (2 ** 32 % size);
  return fromSoundWords(id, { range: [low, high] }, (word, more) => {
    while (word >= limit) word = more();
    return low + (word % size);
  });
}

/** Floats with `bits` random bits, which claim `resolution` or nothing. */
export function soundFloats(id: string, bits: number, resolution?: number): GeneratorPlugin {
  const levels = 2 ** bits;
  return fromSoundWords(id, { float: true, resolution }, (word, more) => {
    const fine = (word + (bits > 32 ? more() >>> 11 : 0) / 2 ** 21) / 2 ** 32;
    return Math.floor(fine * levels) / levels;
  });
}

export const coin = soundRange("coin", 0, 1);
export const die = soundRange("die", 1, 6);
export const base62 = soundRange("base-62", 0, 61);
export const bits15 = fromSoundWords("15-bits", { bits: 15 }, (word) => word >>> 17);
export const bits30 = fromSoundWords("30-bits", { bits: 30 }, (word) => word >>> 2);
export const bits31 = fromSoundWords("31-bits", { bits: 31 }, (word) => word >>> 1);
export const belowPrime = soundRange("1-to-2^31-2", 1, 2 ** 31 - 2);
export const billion = soundRange("below-10^9", 0, 1e9 - 1);
export const float24 = soundFloats("float-24", 24, 24);
export const float32 = soundFloats("float-32-undeclared", 32);
export const single = fromSoundWords(
  "single-undeclared",
  { float: true },
  (word) => Math.fround(word / 2 ** 32) % 1,
);
export const float53 = soundFloats("float-53", 53, 53);

export const soundShapes = [
  coin,
  die,
  base62,
  bits15,
  bits30,
  bits31,
  belowPrime,
  billion,
  float24,
  float32,
  single,
  float53,
];
