import { InputError, messageOf } from "../errors.ts";
import type { PluginRef } from "../plugin/find.ts";
import { valueFor, type GeneratorParams, type GeneratorPlugin } from "../plugin/generator.ts";
import { loadGenerator } from "../plugin/load.ts";
import { isOutput } from "../plugin/validate.ts";
import { describeReading } from "./describe.ts";
import { layoutOf } from "./domain.ts";
import { resolveGeneratorParams, type GivenParams } from "./generator-params.ts";
import { claimsNoResolution, generatorConversion, generatorTraits, isRefusal } from "./generator-reader.ts";
import { refuseFlags, type SourceOptions } from "./options.ts";
import type { Plan, Source } from "./plan.ts";
import { chooseSeed, refuseSeed } from "./seed.ts";

/** All that is known of a generator once its parameters and seed are settled. It survives `structuredClone`. */
export interface Prepared {
  plan: Plan;
  params: GeneratorParams;
  identity: string;
  readAs: string;
  notes: string[];
}

export function prepareGenerator(plugin: GeneratorPlugin, given: GivenParams, options: SourceOptions): Prepared {
  refuseFlags(options, ["input", "column", "bits", "range"], `${plugin.id} declares its own output`);
  const params = resolveGeneratorParams(plugin, given);
  if (!isOutput(valueFor(plugin.output, params))) {
    throw new InputError(`${plugin.id}: "output" must give { bits }, { range } or { float: true }`);
  }
  const conversion = generatorConversion(plugin, params, options.view);
  const traits = generatorTraits(plugin, params, conversion);
  const seed = seedOf(plugin, params, options);
  try {
    plugin.create(seed ?? 0n, params);
  } catch (error) {
    throw new InputError(isRefusal(error) ? messageOf(error) : `${plugin.id} cannot start: ${messageOf(error)}`);
  }
  const warning = seed === undefined ? undefined : plugin.warn?.(seed, params);
  const replayable = plugin.replayable ?? seed !== undefined;
  return {
    plan: {
      layout: layoutOf(conversion.domain),
      traits,
      conversion,
      replayable,
      seed,
      cost: valueFor(plugin.cost ?? 2, params),
    },
    params,
    identity: `${plugin.id} ${plugin.version ?? 1}`,
    readAs: describeReading(conversion),
    notes: warning ? [warning] : [],
  };
}

/** As `prepareGenerator`, with any --distribution applied, or else the resolution of floats that claim none. */
export async function prepareSource(
  plugin: GeneratorPlugin,
  given: GivenParams,
  options: SourceOptions,
): Promise<Prepared> {
  const prepared = prepareGenerator(plugin, given, options);
  if (options.distribution !== undefined)
    return (await import("./law/samples.ts")).driveSampler(plugin, prepared, options);
  const { plan, params } = prepared;
  if (!claimsNoResolution(plugin, params)) return prepared;
  const { inferConversion } = await import("./infer/generator.ts");
  const { conversion, phrase } = inferConversion(plugin, params, plan.seed ?? 0n, options.view);
  return {
    ...prepared,
    plan: { ...plan, conversion, traits: generatorTraits(plugin, params, conversion) },
    readAs: describeReading(conversion, phrase),
  };
}

function seedOf(plugin: GeneratorPlugin, params: GeneratorParams, options: SourceOptions): bigint | undefined {
  if (plugin.defaultSeed === undefined) return void refuseSeed(options, plugin.id);
  return chooseSeed(options.seed, {
    usual: valueFor(plugin.defaultSeed, params),
    bits: valueFor(plugin.seedBits ?? 32, params),
    suits(seed) {
      try {
        plugin.create(seed, params);
        return !plugin.warn?.(seed, params);
      } catch {
        return false;
      }
    },
  });
}

export function generatorSource(name: string, { plan, params, identity, readAs, notes }: Prepared): Source {
  const written = Object.fromEntries(Object.entries(params).map(([key, value]) => [key, String(value)]));
  return {
    plan,
    record: () => ({
      name,
      kind: "generator",
      params: Object.keys(written).length > 0 ? written : undefined,
      seed: plan.seed?.toString(),
      replayable: plan.replayable,
      readAs,
      levels: plan.traits.levels,
      notes,
    }),
    fingerprint: () => `${identity} ${JSON.stringify(written)} ${readAs}`,
    close: async () => {},
  };
}

export async function openGenerator(ref: PluginRef, given: GivenParams, options: SourceOptions): Promise<Source> {
  const prepared = await prepareSource(await loadGenerator(ref), given, options);
  prepared.plan.recipe = { kind: "generator", ref, params: prepared.params };
  return generatorSource(String(options.source), prepared);
}
