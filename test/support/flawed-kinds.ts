// Further generators of each kind of flaw, to show that the batteries catch kinds and not only the eighteen.
import { defineGenerator, type GeneratorPlugin } from "@rngcrush/core";
import {
  lagged,
  mixedCounter,
  multiplyHigh,
  multiplyWithCarry,
  rotate,
  truncatedLcg,
  wordGenerator,
} from "./flawed-parts.ts";
import { fromSoundWords, soundWords } from "./sound.ts";

export function weight(word: number): number {
  word -= (word >>> 1) & 0x55555555;
  word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
  return Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

const HISTORY = 2 ** 15;

/** A sound stream in which each word, with this chance, goes through `change`. `back(d)` is the output d before. */
export function tampered(
  id: string,
  chance: number,
  change: (word: number, back: (lag: number) => number) => number,
): GeneratorPlugin {
  return defineGenerator({
    id,
    summary: id,
    output: { bits: 32 },
    defaultSeed: 1n,
    create(seed) {
      const next = soundWords(seed);
      const past = Uint32Array.from({ length: HISTORY }, next);
      const wait = () => (chance < 1 ? Math.floor(Math.log((next() + 1) / 2 ** 32) / Math.log1p(-chance)) : 0);
      let [at, left] = [0, wait()];
      const back = (lag: number) => past[(at - lag) & (HISTORY - 1)];
      return {
        fill(words) {
          for (let i = 0; i < words.length; i++, at = (at + 1) & (HISTORY - 1)) {
            words[i] = past[at] = left > 0 ? next() : change(next(), back);
            left = left > 0 ? left - 1 : wait();
          }
        },
      };
    },
  });
}

const withBit = (word: number, bit: number, value: number) => (word & ~(1 << bit)) | ((value & 1) << bit);

/** Complements the word if that brings its weight to the side of 16 that `sign` has. */
const leaning = (word: number, sign: number) => ((weight(word) - 16) * sign < 0 ? ~word : word);

const taus88 = wordGenerator("taus88", "L'Ecuyer's three combined Tausworthe generators", 3, (s) => {
  s.set(s.map((word) => word | 16));
  return (words) => {
    for (let i = 0; i < words.length; i++) {
      s[0] = ((s[0] & ~1) << 12) ^ (((s[0] << 13) ^ s[0]) >>> 19);
      s[1] = ((s[1] & ~7) << 4) ^ (((s[1] << 2) ^ s[1]) >>> 25);
      s[2] = ((s[2] & ~15) << 17) ^ (((s[2] << 3) ^ s[2]) >>> 11);
      words[i] = s[0] ^ s[1] ^ s[2];
    }
  };
});

const PRIME = 2 ** 32 - 5;
const twoTermRecursion = wordGenerator(
  "mrg2-prime",
  "1403580·x[n−1] + 810728·x[n−2] mod 2^32 − 5",
  2,
  (s) => (words) => {
    for (let i = 0; i < words.length; i++) {
      const next = (1403580 * (s[1] >>> 0) + 810728 * (s[0] >>> 0)) % PRIME;
      s[0] = s[1];
      words[i] = s[1] = next;
    }
  },
);

const subtractWithBorrow = lagged("swb43_22", "x[n−22] − x[n−43] − borrow", [43, 22], () => {
  let borrow = 0;
  return (far, near) => {
    const difference = (near >>> 0) - (far >>> 0) - borrow;
    borrow = difference < 0 ? 1 : 0;
    return difference;
  };
});

export const flea = wordGenerator(
  "flea",
  "Jenkins's FLEA: four words, additions and rotations",
  4,
  (s) => (words) => {
    for (let i = 0; i < words.length; i++) {
      const first = s[0];
      s[0] = rotate(s[1], 15);
      s[1] = s[2] + rotate(s[3], 27);
      words[i] = s[2] = s[3] + s[0];
      s[3] = first + s[2];
    }
  },
);

const permutedLcg = wordGenerator("pcg-rxs-m-xs-32", "PCG with 32 bits of state", 1, (s) => (words) => {
  for (let i = 0; i < words.length; i++) {
    const x = (s[0] = Math.imul(s[0], 747796405) + 2891336453) | 0;
    const mixed = Math.imul(x ^ (x >>> ((x >>> 28) + 4)), 277803737);
    words[i] = mixed ^ (mixed >>> 22);
  }
});

/** x += 0x9e3779b97f4a7c15, giving the top half of (x xor x >> 32)·0xd6e8feb86659fd93. */
export const onceMixedCounter = wordGenerator(
  "counter64-mixed-once",
  "A 64-bit counter, half mixed",
  2,
  (s) => (words) => {
    for (let i = 0; i < words.length; i++) {
      const sum = (s[0] >>> 0) + 0x7f4a7c15;
      s[0] = sum;
      s[1] += 0x9e3779b9 + Math.floor(sum / 2 ** 32);
      const low = s[0] ^ s[1];
      words[i] = multiplyHigh(low, 0x6659fd93) + Math.imul(low, 0xd6e8feb8) + Math.imul(s[1], 0x6659fd93);
    }
  },
);

function mix(z: number): number {
  z = Math.imul(z ^ (z >>> 16), 0x7feb352d);
  z = Math.imul(z ^ (z >>> 15), 0x846ca68b);
  return z ^ (z >>> 16);
}

export const kinds: Record<string, GeneratorPlugin[]> = {
  linearity: [
    taus88,
    tampered("bit-13-of-degree-19937", 1, (word, back) => withBit(word, 13, (back(19937) ^ back(9842)) >>> 13)),
  ],
  lattice: [
    truncatedLcg("lcg80hi", 0x5851f42d4c957f2d14057b7dn, 0x14057b7ef767814fn, 80),
    multiplyWithCarry("mwc64-other", 4164903690),
    twoTermRecursion,
  ],
  lags: [
    lagged("lfib4423_2098", "x[n−4423] − x[n−2098]", [4423, 2098], () => (far, near) => far - near),
    subtractWithBorrow,
    lagged(
      "ranrot17_10",
      "Two lags, rotated and added",
      [17, 10],
      () => (far, near) => rotate(far, 19) + rotate(near, 23),
    ),
    flea,
  ],
  "small state": [
    permutedLcg,
    mixedCounter("cycle-of-2^22", "A counter that steps by 1024, well mixed", 1024, (z) => mix(mix(z))),
    fromSoundWords("low-half-never-0x1234", { bits: 32 }, (word, more) =>
      (word & 0xffff) === 0x1234 ? more() : word,
    ),
    fromSoundWords("a-third-never-occur", { bits: 32 }, (word) => mix(word % 3 ? word : word + 1)),
  ],
  "weak mixing": [onceMixedCounter],
  bias: [
    tampered("bit-19-stuck", 1, (word) => word | (1 << 19)),
    tampered("bit-6-at-50.1%", 0.002, (word) => word | (1 << 6)),
    tampered("bit-30-leaks-to-bit-2", 0.01, (word, back) => withBit(word, 2, back(3) >>> 30)),
    fromSoundWords("word-modulo-10^9", { range: [0, 1e9 - 1] }, (word) => word % 1e9),
    fromSoundWords("15-bits-modulo-1000", { range: [0, 999] }, (word) => (word >>> 17) % 1000),
  ],
  glitch: [
    tampered("twice-in-a-million", 1e-6, (_, back) => back(1)),
    tampered("again-after-624", 2e-6, (_, back) => back(624)),
    tampered("zero-in-a-million", 1e-6, () => 0),
    tampered("near-copy", 1e-5, (word, back) => back(1) ^ (1 << word)),
  ],
  "Hamming weights": [
    tampered("weight-follows-last", 0.005, (word, back) => leaning(word, weight(back(1)) - 16)),
    tampered("weight-follows-40th", 0.03, (word, back) => leaning(word, weight(back(40)) - 16)),
    tampered("weight-follows-product", 0.01, (word, back) =>
      leaning(word, (weight(back(2)) - 16) * (weight(back(5)) - 16)),
    ),
  ],
};
