// What `describe` prints and what docs/reference holds, both from the plugins' own descriptions.
import type { Battery } from "../battery/types.ts";
import { formatInteger } from "../arithmetic/index.ts";
import { valueFor, type GeneratorParams, type GeneratorPlugin, type Output } from "../plugin/generator.ts";
import type { ParamSchema } from "../plugin/params.ts";
import { isInspection, type TestPlugin } from "../plugin/test.ts";

export interface Page {
  kind: "battery" | "generator" | "test";
  id: string;
  summary: string;
  fields: [label: string, text: string][];
  /** Its first row is the heading. */
  table: string[][];
}

const present = (fields: Record<string, string | false | undefined>): Page["fields"] =>
  Object.entries(fields).flatMap(([label, text]): Page["fields"] => (text ? [[label, text]] : []));
const withHeading = (heading: string[], rows: string[][]) => (rows.length > 0 ? [heading, ...rows] : []);
const PARAMETER_HEADING = ["parameter", "values", "default", "meaning"];

const number = (value: number | bigint) =>
  typeof value === "number" && !Number.isInteger(value) ? String(value) : formatInteger(BigInt(value));

function bounds(schema: {
  [K in "minimum" | "maximum" | "exclusiveMinimum" | "exclusiveMaximum" | "multipleOf"]?: number | bigint;
}) {
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum, multipleOf } = schema;
  const parts = {
    from: minimum,
    above: exclusiveMinimum,
    [minimum === undefined ? "up to" : "to"]: maximum,
    below: exclusiveMaximum,
    "in steps of": multipleOf,
  };
  return Object.entries(parts)
    .flatMap(([word, value]) => (value === undefined ? [] : ` ${word} ${number(value)}`))
    .join("");
}

function valuesOf(schema: ParamSchema | NonNullable<GeneratorPlugin["params"]>[string]): string {
  if ("enum" in schema && schema.enum) return schema.enum.join(", ");
  if (schema.type === "array") return `list of ${valuesOf(schema.items)}`;
  return schema.type === "integer" || schema.type === "number" ? schema.type + bounds(schema) : schema.type;
}

function parameterRows(schemas: TestPlugin["params"] | GeneratorPlugin["params"] = {}): string[][] {
  return Object.entries(schemas).map(([name, schema]) => {
    const absent = "optional" in schema ? "optional" : "required";
    const usual = typeof schema.default === "bigint" ? number(schema.default) : String(schema.default ?? absent);
    return [name, valuesOf(schema), usual, schema.description ?? ""];
  });
}

export function testPage(plugin: TestPlugin): Page {
  const { id, summary, about, params } = plugin;
  const fields = present({
    Reads: isInspection(plugin)
      ? "The generator itself, not one stream."
      : plugin.reads === "values" && "Values, one for each draw.",
    Statistic: about?.statistic,
    Law: about?.law,
    "Valid when": about?.valid,
    Catches: about?.catches,
    "A failure means": about?.meaning,
    Remarks: about?.remarks,
    Source: about?.source,
  });
  return { kind: "test", id, summary, fields, table: withHeading(PARAMETER_HEADING, parameterRows(params)) };
}

function describeOutput(output: Output): string {
  if ("bits" in output) return `${output.bits} bits`;
  return "range" in output
    ? `integers from ${output.range.map(number).join(" to ")}`
    : `floats in [0, 1)${output.resolution ? ` with ${output.resolution} random bits` : ""}`;
}

/** `params` is absent when the generator needs some that were not given. `speed` is measured by the caller. */
export function generatorPage(plugin: GeneratorPlugin, params?: GeneratorParams, speed?: string): Page {
  const { id, summary, about, output, defaultSeed } = plugin;
  const instance = params && plugin.create(valueFor(defaultSeed ?? 0n, params), params);
  const fields = present({
    Output: params
      ? describeOutput(valueFor(output, params))
      : typeof output !== "function" && describeOutput(output),
    Period: about?.period,
    State: about?.state,
    Speed: speed,
    Seeding: about?.seeding,
    "Default seed":
      defaultSeed === undefined
        ? "It takes no seed."
        : (params || typeof defaultSeed === "bigint") && String(valueFor(defaultSeed, params ?? {})),
    Can: [instance?.skip && "jump ahead", instance?.save && "save and restore its state"]
      .filter(Boolean)
      .join("; "),
    Weaknesses: about?.weaknesses,
    Source: about?.source,
  });
  return {
    kind: "generator",
    id,
    summary,
    fields,
    table: withHeading(PARAMETER_HEADING, parameterRows(plugin.params)),
  };
}

export function batteryPage({ name, description = "", alpha, fit, endless, entries }: Battery): Page {
  const rows = entries.map(({ id, number: published, plugin, params, replications }, i) => {
    const all = Object.entries({ ...(replications > 1 && { replications }), ...params });
    return [
      String(published ?? i + 1),
      id,
      plugin.id,
      all.map(([key, value]) => `${key}=${String(value)}`).join(" "),
    ];
  });
  const fields = present({
    Level: alpha !== undefined && `${alpha} over all its statistics (Holm).`,
    Length: endless ? "Doubles each round." : fit && "Fits itself to the source.",
  });
  return {
    kind: "battery",
    id: name,
    summary: description,
    fields,
    table: withHeading(["#", "id", "test", "parameters"], rows),
  };
}
