// Ways of seeding a generator, sound and not, for the tests of the seeds battery.
import { InputError, type Output } from "@rngcrush/core";
import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { drawing } from "./laws.ts";

/** SplitMix64's output function. */
export function mix(number: bigint): bigint {
  let z = BigInt.asUintN(64, number);
  z = BigInt.asUintN(64, (z ^ (z >> 30n)) * 0xbf58476d1ce4e5b9n);
  z = BigInt.asUintN(64, (z ^ (z >> 27n)) * 0x94d049bb133111ebn);
  return z ^ (z >> 31n);
}

interface Seeding {
  output?: Output;
  seedBits?: number;
  /** What is kept of the seed. */
  key?(seed: bigint): bigint;
  /** Draw n, from 64 sound bits. */
  draw?(bits: bigint, seed: bigint, n: number): bigint | number;
}

/** SplitMix64 from a hashed seed, which is sound until an option spoils it. */
export function seeded({
  output = { bits: 32 },
  seedBits,
  key = (seed) => seed,
  draw = (bits) => bits >> 32n,
}: Seeding) {
  const start = (seed: bigint) => {
    let [counter, n] = [mix(key(seed)), 0];
    return () => draw(mix((counter += 0x9e3779b97f4a7c15n)), seed, n++);
  };
  return drawing(output, start, seedBits);
}

function choosy(seed: bigint): bigint {
  if (seed > 30000n || seed % 3n === 0n)
    throw new InputError("the seed must be at most 30000, and no multiple of 3");
  return seed;
}

const sound = {
  "32 bits": seeded({}),
  "64 bits from 64": seeded({ output: { bits: 64 }, seedBits: 64, draw: (bits) => bits }),
  "a coin": seeded({ output: { bits: 1 }, draw: (bits) => bits >> 63n }),
  "a die": seeded({ output: { range: [1, 6] }, draw: (bits) => 1n + (bits % 6n) }),
  "a range of 1,001": seeded({ output: { range: [0, 1000] }, draw: (bits) => bits % 1001n }),
  floats: seeded({ output: { float: true, resolution: 53 }, draw: (bits) => Number(bits >> 11n) / 2 ** 53 }),
  "a generator that refuses most seeds": seeded({ key: choosy }),
};

/** The smallest tail of a seeding test; an exact flaw counts as 0. */
export function tailOf(plugin, params, generator, seed = 1): number {
  const { flawed, statistics, skip } = measure(plugin, params, generator, { seed });
  expect(skip).toBeUndefined();
  return flawed ? 0 : Math.exp(Math.min(0, ...statistics.map(({ logRight }) => logRight)));
}

export function passesSoundSeeding(plugin, params) {
  test.each(Object.entries(sound))("it passes %s", (_, generator) => {
    expect(tailOf(plugin, params, generator)).toBeGreaterThan(1e-4);
  });
  test("it skips a source with no seed, and says what would do", () => {
    expect(measure(plugin, params, new Uint32Array(100)).skip).toMatch(/takes no seed: name a generator/);
  });
}
