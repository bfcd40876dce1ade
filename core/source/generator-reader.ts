import { valueFor, type GeneratorParams, type GeneratorPlugin } from "../plugin/generator.ts";
import type { SourceTraits } from "../plugin/test.ts";
import { traitsOf, type Conversion } from "./convert.ts";
import { domainOf } from "./domain.ts";
import type { DrawReader } from "./types.ts";

export function generatorConversion(plugin: GeneratorPlugin, params: GeneratorParams): Conversion {
  return { domain: domainOf(valueFor(plugin.output, params)) };
}

export function generatorTraits(
  plugin: GeneratorPlugin,
  params: GeneratorParams,
  conversion: Conversion,
): SourceTraits {
  return {
    ...traitsOf(conversion),
    seedBits: plugin.defaultSeed === undefined ? undefined : valueFor(plugin.seedBits ?? 32, params),
    congruence: plugin.congruence?.(params),
  };
}

export function generatorReader(plugin: GeneratorPlugin, params: GeneratorParams, seed: bigint): DrawReader {
  const instance = plugin.create(seed, params);
  return {
    read(block) {
      const written = instance.fill(block);
      return typeof written === "number" ? written : block.length;
    },
    skip: instance.skip && ((draws) => instance.skip?.(BigInt(draws))),
    reseed(other) {
      try {
        return generatorReader(plugin, params, other);
      } catch (error) {
        if (error instanceof Error && error.name === "InputError") return undefined;
        throw error;
      }
    },
  };
}
