// Generators with known flaws, which the batteries must catch. Each is also a source for the command line:
// `rngcrush run quick test/support/flawed.ts#mwc64`.
import mt19937 from "@rngcrush/generator-mt19937";
import { lagged, mixedCounter, multiplyWithCarry, rotate, truncatedLcg, wordGenerator } from "./flawed-parts.ts";

export const WIDE_MULTIPLIER = 0x2360ed051fc65da44385df649fccf645n;

export const lcg69069 = wordGenerator("lcg69069", "x ← 69069·x + 1 mod 2^32", 1, (state) => (words) => {
  for (let i = 0; i < words.length; i++) words[i] = state[0] = Math.imul(69069, state[0]) + 1;
});

export const xorshift32 = wordGenerator("xorshift32", "Xorshift with shifts 13, 17, 5", 1, (state) => (words) => {
  let x = state[0] || 1;
  for (let i = 0; i < words.length; i++) {
    x ^= x << 13;
    x ^= x >>> 17;
    words[i] = x ^= x << 5;
  }
  state[0] = x;
});

export const xorshift128 = wordGenerator("xorshift128", "Four-word xorshift (11, 8, 19)", 4, (s) => (words) => {
  for (let i = 0; i < words.length; i++) {
    const t = s[0] ^ (s[0] << 11);
    s[0] = s[1];
    s[1] = s[2];
    s[2] = s[3];
    words[i] = s[3] ^= (s[3] >>> 19) ^ t ^ (t >>> 8);
  }
});

export const mwc1616 = wordGenerator("mwc1616", "Two 16-bit multiply-with-carry generators", 2, (s) => {
  s.set(s.map((word) => 1 + (word >>> 2)));
  return (words) => {
    for (let i = 0; i < words.length; i++) {
      s[0] = 18030 * (s[0] & 0xffff) + (s[0] >>> 16);
      s[1] = 36969 * (s[1] & 0xffff) + (s[1] >>> 16);
      words[i] = (s[0] << 16) | (s[1] & 0xffff);
    }
  };
});

export const lcg48 = truncatedLcg("lcg48", 0x5deece66dn, 11n, 48);
export const lcg64hi = truncatedLcg("lcg64hi", 6364136223846793005n, 1442695040888963407n, 64);
export const lcg96hi = truncatedLcg("lcg96hi", WIDE_MULTIPLIER, 1n, 96);
export const lcg128hi = truncatedLcg("lcg128hi", WIDE_MULTIPLIER, 1n, 128);

export const mulberry32 = mixedCounter("mulberry32", "Ettinger's Mulberry32", 0x6d2b79f5, (z) => {
  z = Math.imul(z ^ (z >>> 15), z | 1);
  z ^= z + Math.imul(z ^ (z >>> 7), z | 61);
  return z ^ (z >>> 14);
});

export const splitmix32 = mixedCounter("splitmix32", "A counter through MurmurHash3's mix", 0x9e3779b9, (z) => {
  z = Math.imul(z ^ (z >>> 16), 0x85ebca6b);
  z = Math.imul(z ^ (z >>> 13), 0xc2b2ae35);
  return z ^ (z >>> 16);
});

export const xoshiro128plus = wordGenerator("xoshiro128plus", "xoshiro128+", 4, (s) => (words) => {
  for (let i = 0; i < words.length; i++) {
    words[i] = s[0] + s[3];
    const t = s[1] << 9;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= t;
    s[3] = rotate(s[3], 11);
  }
});

/** The state is two 64-bit halves, low word first. */
export const xorshift128plusLow = wordGenerator(
  "xorshift128plus_lo",
  "The low 32 bits of xorshift128+ (23, 17, 26)",
  4,
  (s) => (words) => {
    for (let i = 0; i < words.length; i++) {
      const low = s[0] ^ (s[0] << 23);
      const high = s[1] ^ ((s[1] << 23) | (s[0] >>> 9));
      s[0] = s[2];
      s[1] = s[3];
      s[2] ^= low ^ ((low >>> 17) | (high << 15)) ^ ((s[0] >>> 26) | (s[1] << 6));
      s[3] ^= high ^ (high >>> 17) ^ (s[1] >>> 26);
      words[i] = s[0] + s[2];
    }
  },
);

export const lfib17 = lagged("lfib17_5", "x[n−17] + x[n−5]", [17, 5], () => (a, b) => a + b);
export const lfib607 = lagged("lfib607_273", "x[n−607] + x[n−273]", [607, 273], () => (a, b) => a + b);
export const r250 = lagged("r250", "x[n−250] xor x[n−103]", [250, 103], () => (a, b) => a ^ b);

export const superduper = wordGenerator("superduper", "Marsaglia's Super-Duper", 2, (s) => {
  s[0] |= 1;
  s[1] ||= 1;
  return (words) => {
    for (let i = 0; i < words.length; i++) {
      s[0] = Math.imul(69069, s[0]);
      s[1] ^= s[1] >>> 15;
      s[1] ^= s[1] << 17;
      words[i] = s[0] ^ s[1];
    }
  };
});

export const mwc64 = multiplyWithCarry("mwc64", 4294957665);

/** The eighteen on which the batteries are compared with other testers, by id. */
export const flawed = Object.fromEntries(
  [
    [lcg69069, xorshift32, xorshift128, mwc1616, lcg48, lcg64hi, lcg96hi, lcg128hi, mulberry32, splitmix32],
    [mt19937, xoshiro128plus, xorshift128plusLow, lfib17, lfib607, r250, superduper, mwc64],
  ].flatMap((row) => row.map((generator) => [generator.id, generator])),
);
