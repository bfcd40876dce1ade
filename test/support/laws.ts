// Generators written straight from their equations, in BigInt, for the exact searches to rediscover.
import { defineGenerator, type GeneratorPlugin, type Output } from "@rngcrush/core";
import { measure, soundGenerator } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { fromSoundWords, soundShapes, soundWords } from "./sound.ts";

/** A generator whose draws come from `start`'s function: BigInts, or numbers for a float output. */
export function drawing(
  output: Output,
  start: (seed: bigint) => () => bigint | number,
  seedBits = 32,
): GeneratorPlugin {
  const largest = "float" in output ? 0 : "bits" in output ? 2 ** output.bits - 1 : Number(output.range[1]);
  return defineGenerator({
    id: "drawing",
    summary: "A generator for a test",
    output,
    defaultSeed: 1n,
    seedBits,
    create(seed) {
      const next = start(seed);
      return {
        fill(block) {
          for (let i = 0; i < block.length; i++) {
            const draw = next();
            block[i] = typeof draw === "number" ? draw : Number(draw & 0xffffffffn);
            if (largest >= 2 ** 32) block[++i] = Number(BigInt(draw) >> 32n);
          }
        },
      };
    },
  });
}

export function randomBelow(seed: bigint): (bound: bigint) => bigint {
  const word = soundWords(seed);
  return (bound) => Array.from({ length: 9 }, word).reduce((x, each) => (x << 32n) | BigInt(each), 0n) % bound;
}

/** x ← a·x + c mod m from a random state prime to 2, shown through `show`. */
export function congruential([a, c, m]: bigint[], output: Output, show = (x: bigint): bigint | number => x) {
  return drawing(output, (seed) => {
    let x = randomBelow(seed)(m - 1n) | 1n;
    return () => show((x = (a * x + c) % m));
  });
}

export interface Recurrence {
  reach: number;
  modulus: bigint;
  /** The next state before reduction. `carry` is the last such value over the modulus, rounded down. */
  next(x: (lag: number) => bigint, carry: bigint): bigint;
  output: Output;
  show?(x: bigint): bigint | number;
  /** Starts from odd numbers. */
  odd?: boolean;
}

export function recurring({ reach, modulus, next, output, show = (x) => x, odd }: Recurrence) {
  return drawing(output, (seed) => {
    const random = randomBelow(seed);
    const ring = Array.from({ length: reach }, () => random(modulus - 1n) | BigInt(odd ?? 0));
    let [n, carry] = [0, 0n];
    return () => {
      const whole = next((lag) => ring[(n + reach - lag) % reach], carry);
      const x = ((whole % modulus) + modulus) % modulus;
      carry = (whole - x) / modulus;
      return show((ring[n++ % reach] = x));
    };
  });
}

/** A 64-bit generator's stream as a pipe gives it: words, the low half first. */
export function inHalves(generator: GeneratorPlugin, count: number): Uint32Array {
  const words = new Uint32Array(count);
  generator.create(1n).fill(words);
  return words;
}

/** One test that an exact search finds nothing in sound sources of every shape. */
export function passesSoundSources(plugin, params) {
  const wide = fromSoundWords("64-bits", { bits: 64 }, (word) => word);
  test.each([soundGenerator, wide, ...soundShapes].map((each) => [each.id, each]))("it passes %s", (_, source) => {
    const { flawed, skip, facts } = measure(plugin, params, source);
    expect(flawed).toBeUndefined();
    // The engine takes an outcome with neither statistics nor facts for an error.
    if (!skip) expect(facts).toBeDefined();
  });
}
