// What goes through the queue. It holds names and numbers only: a worker finds the code among its own packages.
import type { Rules } from "../engine/job.ts";
import type { Params } from "../plugin/params.ts";
import type { PluginRef } from "../plugin/find.ts";

export interface Order {
  rngcrush: string;
  generator: {
    package: string;
    params: Record<string, string>;
    seed?: string;
    view?: string;
    /** A hash of the source's fingerprint, which holds the generator's version. */
    stream: string;
  };
  tests: { index: number; package: string; version: string; params: Params; replications: number }[];
  rules: Rules;
  timeout?: number;
  sample: boolean;
}

type Schemas = Record<
  string,
  { type: string; enum?: readonly unknown[]; items?: { type: string; enum?: readonly unknown[] } }
>;

/** Says why a plugin cannot be named in an order. Free text could be a path or a command, so it is not carried. */
export function unfitForQueue(
  { packageName, path }: PluginRef,
  schemas: Schemas = {},
  params: object,
): string | undefined {
  if (packageName === undefined) return `${path} is a file, and workers run only installed plugin packages`;
  const free = Object.keys(params).find((name) => {
    const schema = schemas[name]?.items ?? schemas[name];
    return schema && ["string", "array"].includes(schema.type) && !schema.enum;
  });
  return (
    free &&
    `${packageName} takes free text as "${free}", which could be a path, and workers take none from the queue`
  );
}
