import { Ajv } from "ajv";
import { checkEntry } from "../battery/load.ts";
import { isJob, planJob, type Job } from "../engine/job.ts";
import { InputError } from "../errors.ts";
import { installedPlugins, refOf, type PluginKind, type PluginRef } from "../plugin/find.ts";
import { loadGenerator, loadTest } from "../plugin/load.ts";
import { productVersion } from "../product.ts";
import { hashOf, versionOf } from "../run/setup.ts";
import { openGenerator } from "../source/open-generator.ts";
import type { Plan } from "../source/plan.ts";
import { unfitForQueue, type Order } from "./order.ts";

const record = (properties: Record<string, object>, ...optional: string[]) => ({
  type: "object",
  additionalProperties: false,
  properties,
  required: Object.keys(properties).filter((name) => !optional.includes(name)),
});
const text = { type: "string", maxLength: 300 };
const integer = { type: "string", pattern: "^-?\\d{1,200}$" };
const ajv = new Ajv();
const isOrder = ajv.compile<Order>(
  record(
    {
      rngcrush: text,
      generator: record(
        {
          package: text,
          params: { type: "object", additionalProperties: text },
          seed: integer,
          view: text,
          stream: text,
        },
        "seed",
        "view",
      ),
      tests: {
        type: "array",
        minItems: 1,
        maxItems: 10000,
        items: record({
          index: { type: "integer", minimum: 0 },
          package: text,
          version: text,
          params: { type: "object" },
          replications: { type: "integer", minimum: 1, maximum: 1e6 },
        }),
      },
      rules: record(
        {
          retest: { type: "boolean" },
          fail: { type: "number" },
          alpha: { type: "number", exclusiveMinimum: 0, exclusiveMaximum: 1 },
        },
        "alpha",
      ),
      timeout: { type: "number", exclusiveMinimum: 0 },
      sample: { type: "boolean" },
    },
    "timeout",
  ),
);

/** The plugins beside this worker, by package name. It is the only way from an order to code. */
export async function installedRefs(kind: PluginKind): Promise<Map<string, PluginRef>> {
  const refs = await Promise.allSettled(installedPlugins(kind).map((installed) => refOf(kind, installed)));
  return new Map(
    refs.flatMap((ref) =>
      ref.status === "fulfilled" ? [[String(ref.value.packageName), ref.value] as const] : [],
    ),
  );
}

/** Turns what came from the queue into work, or refuses it. Nothing in it is trusted. */
export async function accept(
  data: unknown,
  installed: Record<PluginKind, Map<string, PluginRef>>,
): Promise<{ order: Order; plan: Plan; jobs: Job[] }> {
  const wanted = (data as Partial<Order> | null)?.rngcrush;
  if (typeof wanted === "string" && wanted !== productVersion()) {
    throw new InputError(
      `the job is for rngcrush ${wanted.slice(0, 40)}, and this worker has ${productVersion()}`,
    );
  }
  if (!isOrder(data))
    throw new InputError(`the job is malformed: ${ajv.errorsText(isOrder.errors, { dataVar: "job" })}`);
  const refuseIf = (problem: string | false | undefined) => {
    if (problem) throw new InputError(problem);
  };
  const find = (kind: PluginKind, name: string) => {
    refuseIf(!installed[kind].has(name) && `"${name}" is not a ${kind} package installed beside this worker`);
    return installed[kind].get(name) as PluginRef;
  };

  const { generator } = data;
  const generatorRef = find("generator", generator.package);
  refuseIf(unfitForQueue(generatorRef, (await loadGenerator(generatorRef)).params, generator.params));
  const source = await openGenerator(generatorRef, generator.params, {
    source: generator.package,
    seed: generator.seed,
    view: generator.view,
  });
  refuseIf(
    hashOf(source.fingerprint()) !== generator.stream && `the job is for another version of ${generator.package}`,
  );

  const jobs: Job[] = [];
  for (const { index, package: name, version, params, replications } of data.tests) {
    const ref = find("test", name);
    const plugin = await loadTest(ref);
    refuseIf(unfitForQueue(ref, plugin.params, params));
    refuseIf(
      versionOf({ plugin, ref }) !== version &&
        `the job is for version ${version} of ${name}, and this worker has ${versionOf({ plugin, ref })}`,
    );
    const entry = await checkEntry(ref, plugin, {
      id: name,
      params: { ...params, replications },
      place: name,
      builtIn: false,
    });
    const job = planJob(entry, index, source.plan.traits);
    if (!isJob(job)) throw new InputError(`${name} cannot run here: ${job.reason}`);
    jobs.push(job);
  }
  return { order: data, plan: source.plan, jobs };
}
