import { createHash } from "node:crypto";
import type { Executor } from "../engine/executor.ts";
import type { LaneMessage } from "../engine/lane.ts";
import { groupsOf } from "../engine/replay.ts";
import { InputError, messageOf } from "../errors.ts";
import { loadGenerator } from "../plugin/load.ts";
import { productVersion } from "../product.ts";
import { hashOf, versionOf, type Setup } from "../run/setup.ts";
import { unfitForQueue, type Order } from "./order.ts";
import { loadTransport } from "./transport.ts";

/** Jobs are cut for this machine, not the submitter's, so that any submitter of a run makes the same ones. */
const NOMINAL = { threads: 4, memory: 2 ** 31 };

/** Runs jobs on the workers of a queue. */
export async function queueExecutor({ options, settings, battery, source }: Setup): Promise<Executor> {
  const { recipe } = source.plan;
  if (recipe?.kind !== "generator" || options.distribution !== undefined) {
    throw new InputError(
      "--queue needs an installed generator package as its source: workers take no code, file or command from the queue",
    );
  }
  const problem = [
    unfitForQueue(recipe.ref, (await loadGenerator(recipe.ref)).params, recipe.params),
    ...battery.entries.map(({ ref, plugin, params }) => unfitForQueue(ref, plugin.params, params)),
  ].find(Boolean);
  if (problem) throw new InputError(`--queue: ${problem}`);

  const { submit } = await loadTransport();
  const rngcrush = productVersion();
  const params = Object.fromEntries(Object.entries(recipe.params).map(([name, value]) => [name, String(value)]));
  const generator = {
    package: String(recipe.ref.packageName),
    params,
    view: options.view,
    stream: hashOf(source.fingerprint()),
  };
  const versions = battery.entries.map(versionOf);
  return {
    async execute({ work, rules, signal }) {
      const listeners = new Map<string, (message: LaneMessage) => void>();
      const jobs = groupsOf(work, source.plan, NOMINAL).map((group) => {
        const tests = group.jobs.map(({ index, ref, params, replications }) => {
          return { index, package: String(ref.packageName), version: versions[index], params, replications };
        });
        const seed = group.work.seed?.toString();
        const data: Order = {
          rngcrush,
          generator: { ...generator, seed },
          tests,
          rules,
          timeout: settings.timeout,
          sample: group.sample,
        };
        const id = `job-${createHash("sha256").update(JSON.stringify(data)).digest("hex").slice(0, 32)}`;
        listeners.set(id, group.work.listen);
        return { id, data };
      });
      const onResult = (id: string, messages: unknown) =>
        (messages as LaneMessage[]).forEach((each) => listeners.get(id)?.(each));
      await submit(String(options.queue), jobs, { signal, onResult }).catch((error) => {
        throw new InputError(messageOf(error));
      });
    },
  };
}
