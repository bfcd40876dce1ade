import { InputError } from "../errors.ts";
import { valueFor, type GeneratorParams, type GeneratorPlugin } from "../plugin/generator.ts";
import type { SourceTraits } from "../plugin/test.ts";
import { blame, blockChecker } from "./check.ts";
import { traitsOf, type Conversion } from "./convert.ts";
import { domainOf, layoutOf } from "./domain.ts";
import { viewOf } from "./options.ts";
import type { DrawReader } from "./types.ts";

export function generatorConversion(plugin: GeneratorPlugin, params: GeneratorParams, view?: string): Conversion {
  const output = valueFor(plugin.output, params);
  return viewOf(domainOf(output), view, "bits" in output ? "both" : "high");
}

export function claimsNoResolution(plugin: GeneratorPlugin, params: GeneratorParams): boolean {
  const output = valueFor(plugin.output, params);
  return "float" in output && output.resolution === undefined;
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

/** By name, since a plugin may bring its own copy of core. */
export const isRefusal = (error: unknown) => error instanceof Error && error.name === "InputError";

/** A `trusted` generator is known to stay within its declared output, which saves a pass over every block. */
export function generatorReader(
  plugin: GeneratorPlugin,
  params: GeneratorParams,
  seed: bigint,
  trusted = false,
): DrawReader {
  const domain = domainOf(valueFor(plugin.output, params));
  const { width } = layoutOf(domain);
  const check = trusted ? undefined : blockChecker(domain);
  function start(from: bigint): DrawReader {
    const instance = plugin.create(from, params);
    if (typeof instance?.fill !== "function") {
      throw new InputError(`${plugin.id}: create must return an object with a fill function`);
    }
    let drawn = 0;
    return {
      instance,
      read(block) {
        const answer: unknown = instance.fill(block);
        const written = typeof answer === "number" ? answer : block.length;
        if (answer instanceof Promise || !(written >= 0 && written <= block.length && written % width === 0)) {
          throw new InputError(
            `${plugin.id}: fill must return nothing, or how many elements it wrote (got ${answer})`,
          );
        }
        try {
          check?.(written === block.length ? block : block.subarray(0, written), drawn);
        } catch (error) {
          throw blame(plugin.id, error);
        }
        drawn += written / width;
        return written;
      },
      skip:
        instance.skip &&
        ((draws) => {
          instance.skip?.(BigInt(draws));
          drawn += draws;
        }),
      reseed(other) {
        try {
          return start(other);
        } catch (error) {
          if (isRefusal(error)) return undefined;
          throw error;
        }
      },
    };
  }
  return start(seed);
}
