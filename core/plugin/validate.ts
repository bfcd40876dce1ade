import { InputError } from "../errors.ts";
import type { PluginKind } from "./find.ts";
import { PLUGIN_API } from "./version.ts";

type Fields = Record<string, unknown>;
type Rule = [field: string, wanted: string, holds: (value: unknown) => boolean];

const isObject = (value: unknown): value is Fields => typeof value === "object" && value !== null;
const isFunction = (value: unknown) => typeof value === "function";
const isText = (value: unknown) => typeof value === "string" && value !== "";
const isCount = (value: unknown) => Number.isSafeInteger(value) && (value as number) >= 1;
const optional = (holds: Rule[2]) => (value: unknown) => value === undefined || holds(value);
const computed = (holds: Rule[2]) => (value: unknown) => isFunction(value) || holds(value);
const optionalFunctions = (...fields: string[]) =>
  fields.map((field): Rule => [field, "a function", optional(isFunction)]);

export function isOutput(output: unknown): boolean {
  if (!isObject(output)) return false;
  const { bits, range, float, resolution } = output;
  const upTo = (most: number) => (value: unknown) => isCount(value) && (value as number) <= most;
  if (float === true) return optional(upTo(53))(resolution);
  if (!Array.isArray(range)) return upTo(64)(bits);
  const whole = range.length === 2 && range.every((end) => typeof end === "bigint" || Number.isSafeInteger(end));
  return whole && range[0] >= 0 && range[0] < range[1] && range[1] < 1n << 128n;
}

const COMMON: Rule[] = [
  ["api", `the plugin interface version that it needs (${PLUGIN_API})`, isCount],
  ["id", "a non-empty string", isText],
  ["summary", "a non-empty string", isText],
  ["version", "a whole number from 1", optional(isCount)],
  ["params", "an object of schemas, one for each parameter", optional(isObject)],
  ...optionalFunctions("check"),
];
const GENERATOR: Rule[] = [
  [
    "output",
    "{ bits: 1..64 }, { range: [low, high] } with 0 ≤ low < high, or { float: true }",
    computed(isOutput),
  ],
  ["create", "a function", isFunction],
  ["defaultSeed", "a BigInt, such as 1n", optional(computed((seed) => typeof seed === "bigint"))],
  ["seedBits", "a whole number from 1", optional(computed(isCount))],
  ...optionalFunctions("warn", "congruence"),
];
const STREAM_TEST: Rule[] = [
  ["needs", "a function", isFunction],
  ["start", "a function", isFunction],
  ["reads", '"words", "values" or "either"', optional((reads) => /^(words|values|either)$/.test(String(reads)))],
  ...optionalFunctions("combine"),
];
const INSPECTION: Rule[] = [["inspect", "a function", isFunction], ...optionalFunctions("needs")];

/** Refuses a malformed plugin, naming the field at fault. */
export function validatePlugin(kind: PluginKind, plugin: unknown, origin: string): void {
  const refuse = (problem: string) => new InputError(`${origin} is not a usable ${kind} plugin: ${problem}`);
  const definer = kind === "test" ? "defineTest" : "defineGenerator";
  if (!isObject(plugin)) throw refuse(`its default export must be what ${definer}({ … }) returns`);
  if (plugin.kind !== undefined && plugin.kind !== kind)
    throw refuse(`"kind" says that it is a ${String(plugin.kind)}`);
  if (typeof plugin.api === "number" && plugin.api > PLUGIN_API) {
    throw refuse(
      `"api" asks for interface version ${plugin.api}, and this rngcrush has ${PLUGIN_API}: upgrade rngcrush`,
    );
  }
  const own = kind === "generator" ? GENERATOR : "inspect" in plugin ? INSPECTION : STREAM_TEST;
  for (const [field, wanted, holds] of [...own, ...COMMON]) {
    if (!holds(plugin[field])) throw refuse(`"${field}" must be ${wanted}`);
  }
  const types = kind === "test" ? ["integer", "number", "string", "boolean", "array"] : ["integer", "string"];
  for (const [name, schema] of Object.entries(plugin.params ?? {})) {
    if (name === "replications" && kind === "test") throw refuse(`"params.replications" is core's own`);
    if (isObject(schema) && types.includes(schema.type as string)) continue;
    throw refuse(`"params.${name}.type" must be one of ${types.join(", ")}`);
  }
}
