import { parseInteger } from "../integer.ts";
import { findPlugin } from "../plugin/find.ts";
import { valueFor } from "../plugin/generator.ts";
import { loadGenerator } from "../plugin/load.ts";
import { layoutOf } from "./domain.ts";
import { parseSpec, resolveGeneratorParams } from "./generator-params.ts";
import { generatorConversion, generatorTraits } from "./generator-reader.ts";
import type { Source } from "./plan.ts";

export interface SourceOptions {
  source?: string;
  seed?: bigint | number | string;
  /** Seconds that the source may take to answer. */
  timeout?: number;
  signal?: AbortSignal;
}

export async function openSource(options: SourceOptions): Promise<Source> {
  const { name, given } = parseSpec(options.source ?? "");
  const ref = await findPlugin("generator", name);
  const plugin = await loadGenerator(ref);
  const params = resolveGeneratorParams(plugin, given);
  const conversion = generatorConversion(plugin, params);
  const seeded = plugin.defaultSeed !== undefined;
  const seed = seeded
    ? parseInteger(options.seed ?? valueFor(plugin.defaultSeed ?? 0n, params), "the seed")
    : undefined;
  const traits = generatorTraits(plugin, params, conversion);
  const replayable = plugin.replayable ?? seeded;
  const recipe = { kind: "generator", ref, params } as const;
  return {
    plan: {
      layout: layoutOf(conversion.domain),
      traits,
      conversion,
      recipe,
      replayable,
      seed,
      cost: plugin.cost ?? 2,
    },
    record: () => ({
      name: options.source ?? "",
      kind: "generator",
      seed: seed?.toString(),
      replayable,
      readAs: "32-bit words",
      levels: traits.levels,
      notes: [],
    }),
    fingerprint: () => `${options.source} ${plugin.version ?? 1}`,
    close: async () => {},
  };
}

/** The command-line arguments, unquoted, that name this source again, its seed aside; undefined where none can. */
export function sourceArguments(options: SourceOptions): string[] | undefined {
  return options.source === undefined ? undefined : [options.source];
}
