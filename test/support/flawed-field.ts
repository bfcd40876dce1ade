// Mistakes that have reached real programs.
import { defineGenerator, type GeneratorPlugin } from "@rngcrush/core";
import { fromSoundWords, soundFloats, jsf32 } from "./sound.ts";

/** The product passes 2^53, and its rounding leaves a cycle of 10,466 values (from seeds 1, 7, 42 and 12345). */
export const lcgInDoubles = defineGenerator({
  id: "lcg-in-doubles",
  summary: "The C standard's sample LCG, computed in doubles",
  output: { float: true },
  defaultSeed: 1n,
  create(seed) {
    let x = Number(seed);
    return {
      fill(values) {
        for (let i = 0; i < values.length; i++) values[i] = (x = (1103515245 * x + 12345) % 2 ** 31) / 2 ** 31;
      },
    };
  },
});

export const byteModulo62 = fromSoundWords("byte-modulo-62", { range: [0, 61] }, (word) => (word >>> 24) % 62);
export const roundedDigit = fromSoundWords("rounded-digit", { range: [0, 9] }, (w) =>
  Math.round((w / 2 ** 32) * 9),
);
export const constant = fromSoundWords("constant", { bits: 32 }, () => 0xffffffff);

/** 32 random bits, declared as 53. */
export const overclaimedFloat = soundFloats("overclaimed-float", 32, 53);

export const minstdSeededDirectly = defineGenerator({
  id: "minstd-seeded-directly",
  summary: "x ← 16807·x mod 2^31 − 1, starting from the seed itself",
  output: { range: [1, 2 ** 31 - 2] },
  defaultSeed: 1n,
  seedBits: 31,
  create(seed) {
    let x = Number(seed % 0x7fffffffn) || 1;
    return {
      fill(words) {
        for (let i = 0; i < words.length; i++) words[i] = x = (16807 * x) % 0x7fffffff;
      },
    };
  },
});

export const seedLowByte = defineGenerator({
  id: "seed-low-byte",
  summary: "A sound generator that keeps only the low byte of its seed",
  output: { bits: 32 },
  defaultSeed: 1n,
  create: (seed) => jsf32.create(seed & 0xffn),
});

export const streamFaults: GeneratorPlugin[] = [
  lcgInDoubles,
  byteModulo62,
  roundedDigit,
  constant,
  overclaimedFloat,
];
export const seedingFaults: GeneratorPlugin[] = [minstdSeededDirectly, seedLowByte];
