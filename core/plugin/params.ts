/** The JSON Schema of one parameter. It is required unless it has a `default` or is `optional`. */
export type ParamSchema = { description?: string; optional?: true } & (
  | {
      type: "integer" | "number";
      minimum?: number;
      maximum?: number;
      exclusiveMinimum?: number;
      exclusiveMaximum?: number;
      multipleOf?: number;
      enum?: readonly number[];
      default?: number;
    }
  | { type: "string"; enum?: readonly string[]; default?: string }
  | { type: "boolean"; default?: boolean }
  | { type: "array"; items: ParamSchema; minItems?: number; maxItems?: number; default?: readonly unknown[] }
);

export type ParamSchemas = Record<string, ParamSchema>;

type ValueOf<S> = S extends { enum: readonly (infer V)[] }
  ? V
  : S extends { type: "integer" | "number" }
    ? number
    : S extends { type: "string" }
      ? string
      : S extends { type: "boolean" }
        ? boolean
        : S extends { items: infer I }
          ? ValueOf<I>[]
          : never;

/** The values that a set of schemas describes, with defaults filled in. */
export type ParamsOf<S> = {
  -readonly [K in keyof S]: S[K] extends { optional: true } ? ValueOf<S[K]> | undefined : ValueOf<S[K]>;
};

export type Params = Record<string, unknown>;

const count = { type: "integer", minimum: 1, maximum: 2 ** 48 } as const;
const bitCount = { type: "integer", minimum: 1, maximum: 32 } as const;
const fraction = { type: "number", minimum: 0, maximum: 1 } as const;

/** Parameters that many tests share, so that a name means one thing in every battery. */
export const param = {
  samples: { ...count, description: "How many observations one replication takes" },
  skipBits: { ...bitCount, minimum: 0, maximum: 31, default: 0, description: "Leading bits of each word to drop" },
  bits: { ...bitCount, description: "Bits to take from each word, after the dropped ones" },
  divisions: { ...count, minimum: 2, maximum: 2 ** 32, description: "Equal parts that [0, 1) is cut into" },
  dimensions: { ...count, maximum: 64, description: "Successive numbers that make one point" },
  groupSize: { ...count, maximum: 2 ** 20, description: "Successive numbers that make one group" },
  blockBits: { ...count, maximum: 2 ** 30, description: "Bits in one block" },
  from: { ...fraction, description: "Start of the interval, included" },
  to: { ...fraction, description: "End of the interval, excluded" },
} as const satisfies ParamSchemas;

export function withDefaults(schemas: ParamSchemas, given: Params): Params {
  const params = { ...given };
  for (const [name, schema] of Object.entries(schemas)) {
    if (params[name] === undefined && schema.default !== undefined) params[name] = schema.default;
  }
  return params;
}
