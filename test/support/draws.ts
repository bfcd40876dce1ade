import { expect } from "vitest";
import { fromWords } from "../../core/arithmetic/index.ts";
import { valueFor } from "../../core/plugin/generator.ts";
import { domainOf, layoutOf } from "../../core/source/domain.ts";
import { resolveGeneratorParams } from "../../core/source/generator-params.ts";

/** An instance of an integer generator, with `take` to draw from it as BigInts. */
export function start(plugin, seed?: bigint | number, given = {}) {
  const params = resolveGeneratorParams(plugin, given);
  const { width } = layoutOf(domainOf(valueFor(plugin.output, params)));
  const instance = plugin.create(BigInt(seed ?? valueFor(plugin.defaultSeed ?? 0n, params)), params);
  function take(count: number): bigint[] {
    const words = new Uint32Array(count * width);
    const length = (instance.fill(words) ?? words.length) / width;
    return Array.from({ length }, (_, i) => fromWords(words.subarray(i * width, (i + 1) * width)));
  }
  return { ...instance, take, numbers: (count: number) => take(count).map(Number) };
}

/** Jumps equal plain stepping, two long jumps equal one, and a saved state survives JSON. */
export function expectExactJumps(plugin, seed?: bigint | number, given = {}) {
  const stepped = start(plugin, seed, given).take(5200);
  for (const length of [0, 1, 2, 17, 623, 624, 5000]) {
    const jumper = start(plugin, seed, given);
    jumper.take(3);
    jumper.skip(BigInt(length));
    const resumed = start(plugin, undefined, given);
    resumed.restore(JSON.parse(JSON.stringify(jumper.save())));
    expect(jumper.take(150)).toEqual(stepped.slice(3 + length, 153 + length));
    expect(resumed.take(150)).toEqual(stepped.slice(3 + length, 153 + length));
  }
  const [once, twice] = [start(plugin, seed, given), start(plugin, seed, given)];
  once.skip(10n ** 22n + 3n ** 40n + 7n);
  twice.skip(10n ** 22n);
  twice.take(7);
  twice.skip(3n ** 40n);
  expect(twice.take(150)).toEqual(once.take(150));
}
