import { didYouMean, InputError } from "../errors.ts";
import { parseInteger } from "../integer.ts";
import type { GeneratorParams, GeneratorPlugin } from "../plugin/generator.ts";

export type GivenParams = Record<string, string | number | bigint>;

/** Splits `lcg:a=16807,m=2^31-1` into its name and its parameters. */
export function parseSpec(spec: string): { name: string; given: Record<string, string> } {
  const colon = spec.indexOf(":");
  if (colon < 0) return { name: spec, given: {} };
  const name = spec.slice(0, colon);
  const pairs = spec.slice(colon + 1).split(/,(?=[^,=]*=)/);
  const given = new Map<string, string>();
  for (const pair of pairs.filter(Boolean)) {
    const [, key, value] = /^\s*([^=]+?)\s*=(.*)$/s.exec(pair) ?? [];
    if (!key) throw new InputError(`${name}: write each parameter as name=value (got "${pair}")`);
    if (given.has(key)) throw new InputError(`${name}: parameter ${key} is given twice`);
    given.set(key, value);
  }
  return { name, given: Object.fromEntries(given) };
}

/** The parameters, typed, checked and with their defaults. */
export function resolveGeneratorParams(plugin: GeneratorPlugin, given: GivenParams = {}): GeneratorParams {
  const schemas = plugin.params ?? {};
  const names = Object.keys(schemas);
  const refuse = (problem: string) => new InputError(`${plugin.id}: ${problem}`);
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw refuse(`unknown parameter "${unknown}".${didYouMean(unknown, names) || " It takes none."}`);
  }
  const params: GeneratorParams = {};
  for (const [name, schema] of Object.entries(schemas)) {
    const value = given[name] ?? schema.default;
    if (value === undefined) throw refuse(`parameter ${name} is missing (${schema.description})`);
    if (schema.type === "string") {
      const text = (params[name] = String(value));
      if (!schema.enum || schema.enum.includes(text)) continue;
      throw refuse(`${name} cannot be "${text}".${didYouMean(text, schema.enum)}`);
    }
    const { minimum, maximum } = schema;
    const integer = (params[name] = parseInteger(value, `${plugin.id}: ${name}`));
    if (minimum !== undefined && integer < minimum)
      throw refuse(`${name} must be at least ${minimum} (got ${value})`);
    if (maximum !== undefined && integer > maximum)
      throw refuse(`${name} must be at most ${maximum} (got ${value})`);
  }
  const problem = plugin.check?.(params);
  if (problem) throw refuse(problem);
  return params;
}
