// Loaded only for batteries that a user wrote: ajv takes longer to start than most tests take to run.
import { readFileSync } from "node:fs";
import { inspect } from "node:util";
import { Ajv, type ErrorObject, type ValidateFunction } from "ajv";
import { didYouMean, InputError, messageOf } from "../errors.ts";
import type { Params } from "../plugin/params.ts";
import type { TestPlugin } from "../plugin/test.ts";
import { productPath } from "../product.ts";

const ajv = new Ajv({ allErrors: true, verbose: true, strict: false, strictNumbers: true, validateSchema: false });
const validators = new Map<TestPlugin | "battery", ValidateFunction>();

function enforce(key: TestPlugin | "battery", schema: () => object, data: unknown, place: string): void {
  const validate = validators.get(key) ?? ajv.compile(schema());
  validators.set(key, validate);
  if (validate(data)) return;
  const errors = validate.errors ?? [];
  // A misspelt name also shows as a missing one, and the misspelling is the cause.
  throw new InputError(
    explain(errors.find(({ keyword }) => keyword === "additionalProperties") ?? errors[0], place),
  );
}

export function validateBattery(data: unknown, origin: string): void {
  const schema = () => JSON.parse(readFileSync(productPath("schemas/battery.schema.json"), "utf8"));
  enforce("battery", schema, data, `${origin}: `);
}

/** `place` names the parameters, as in `mine.json: tests[2].params`. */
export function validateParams(plugin: TestPlugin, params: Params, place: string): void {
  const own = plugin.params ?? {};
  const schema = () => ({
    type: "object",
    additionalProperties: false,
    properties: { ...own, replications: {} },
    required: Object.keys(own).filter((name) => own[name].default === undefined && !own[name].optional),
  });
  try {
    enforce(plugin, schema, params, place);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `${plugin.id} is not a usable test plugin: "params" is not JSON Schema: ${messageOf(error)}`,
    );
  }
}

const COMPARISONS: Record<string, string> = { ">=": "at least", "<=": "at most", ">": "above", "<": "below" };

function explain(
  { keyword, instancePath, params, parentSchema, data, message }: ErrorObject,
  place: string,
): string {
  const path = instancePath.replace(/\/(\d+)(?=\/|$)/g, "[$1]").replaceAll("/", ".");
  const where = place.endsWith(" ") ? place + (path.slice(1) || "the battery") : place + path;
  const got = `(got ${inspect(data, { depth: 0, maxStringLength: 40, maxArrayLength: 3, breakLength: Infinity })})`;
  switch (keyword) {
    case "additionalProperties": {
      const name = params.additionalProperty;
      return `${where} has no field "${name}".${didYouMean(name, Object.keys(parentSchema?.properties))}`;
    }
    case "required": {
      const description = parentSchema?.properties[params.missingProperty]?.description;
      return `${where} needs "${params.missingProperty}"${description ? `: ${description}` : ""}`;
    }
    case "enum":
      return `${where} must be one of ${params.allowedValues.join(", ")} ${got}.${didYouMean(String(data), params.allowedValues.map(String))}`;
    case "type":
      return `${where} must be ${/^[aeiou]/.test(params.type) ? "an" : "a"} ${[params.type].flat().join(" or ")} ${got}`;
    case "maxItems":
      return `${where} may hold at most ${params.limit} items`;
    default:
      return `${where} ${params.comparison ? `must be ${COMPARISONS[params.comparison]} ${params.limit}` : message} ${got}`;
  }
}
