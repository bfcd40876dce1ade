import { Worker } from "node:worker_threads";
import { InputError, messageOf } from "../../errors.ts";
import type { PluginRef } from "../../plugin/find.ts";
import { compiledPath } from "../../product.ts";
import { blame } from "../check.ts";
import { chunksOfFile, digestOf } from "../digest.ts";
import type { GivenParams } from "../generator-params.ts";
import { generatorSource } from "../open-generator.ts";
import type { SourceOptions } from "../options.ts";
import { patiently } from "../patience.ts";
import { planOf, type Source } from "../plan.ts";
import { refuseSeed } from "../seed.ts";
import type { ModuleRef } from "./module.ts";
import type { Answer, Instances, Question } from "./probe.ts";
import { SEED_BITS } from "./shape.ts";

/** Seconds that a module may take to load and make its first draws, unless --timeout says otherwise. */
const USUAL_PATIENCE = 30;
const CALL_COST = 6;

const REPLAY_NOTES: Record<Instances, string[]> = {
  alike: [],
  entangled: [
    "Its instances share their state, so it was read once for all the tests, and its seeding cannot be tested.",
  ],
  unalike: ["The same seed gave two different streams, so this run cannot be repeated."],
};

/** Asks on a thread of its own, where a hang or an exit does no harm. */
async function ask(question: Question, options: SourceOptions, isSecond: boolean): Promise<Answer> {
  // What the module prints here would be printed again when it is run.
  const worker = new Worker(compiledPath("probe.js"), {
    workerData: { question, isSecond },
    stdout: true,
    stderr: true,
    execArgv: [],
  });
  const answer = new Promise<Answer>((resolve, reject) => {
    const fail = (problem: string) => reject(new InputError(problem));
    worker.on("message", (reply) =>
      reply?.answer ? resolve(reply.answer) : reply?.problem !== undefined && fail(reply.problem),
    );
    worker.on("error", (error) => fail(`it crashed: ${messageOf(error)}`));
    worker.on("exit", (code) => fail(`it exited with status ${code} before it had given its numbers`));
  });
  try {
    return await patiently(answer, options, options.timeout ?? USUAL_PATIENCE);
  } finally {
    worker.unref();
    void worker.terminate();
  }
}

/** Asks twice, since a source may be replayed only if two fresh starts agree. */
async function probeTwice(question: Question, options: SourceOptions): Promise<Answer & { repeats: boolean }> {
  const isDrawn = options.seed === "random";
  const asked = ask(question, options, false);
  const again = isDrawn
    ? asked.then((answer) => {
        const seed = "prepared" in answer ? answer.prepared.plan.seed : answer.seeded?.seed;
        return ask({ ...question, options: { ...question.options, seed } }, options, true);
      })
    : ask(question, options, true);
  const [first, second] = await Promise.allSettled([asked, again]);
  if (first.status === "rejected") throw blame(question.ref.name, first.reason);
  const repeats = second.status === "fulfilled" && second.value.first === first.value.first;
  return { ...first.value, repeats: repeats && first.value.instances !== "unalike" };
}

/** Opens a user's file, or a generator from a package that is not ours. */
export async function openModule(
  found: PluginRef,
  exportName: string | undefined,
  given: GivenParams,
  options: SourceOptions,
): Promise<Source> {
  const ref: ModuleRef = { name: String(options.source), path: found.path, exportName };
  const { seed, input, bits, range, view, column, distribution } = options;
  const question = {
    ref,
    given,
    options: { seed, input, bits, range, view, column, distribution },
    mustBePlugin: found.packageName !== undefined,
  };
  const answer = await probeTwice(question, options);
  const { repeats, instances = "entangled" } = answer;
  const replayNotes = REPLAY_NOTES[repeats ? instances : "unalike"];
  // State that lives in a module cannot be started afresh within a thread, so only separate instances are replayed.
  const replayable = repeats && instances === "alike";
  // The first draws show most edits to the files that the module imports.
  const digest = () => `${digestOf(chunksOfFile(ref.path))} ${digestOf([Buffer.from(answer.first)])}`;

  if ("prepared" in answer) {
    const { plan, params, notes } = answer.prepared;
    if (plan.replayable && !replayable) {
      notes.push(...replayNotes);
      plan.replayable = false;
      plan.traits.seedBits = undefined;
    }
    plan.recipe = answer.isDefault ? { kind: "generator", ref: found, params } : { kind: "module", ref, params };
    const identity = `${answer.prepared.identity} ${found.packageName ?? digest()}`;
    return generatorSource(ref.name, { ...answer.prepared, identity });
  }

  const { interpretation, seeded, takesSeed } = answer;
  if (!takesSeed) refuseSeed(options, ref.name);
  const { accepted, conversion, notes } = interpretation;
  const recipe = { kind: "module", ref, accepted, calling: seeded } as const;
  const plan = planOf(conversion, {
    recipe,
    replayable,
    seed: takesSeed ? seeded?.seed : undefined,
    cost: CALL_COST,
  });
  if (takesSeed && replayable) plan.traits.seedBits = SEED_BITS;
  const readAs = `${interpretation.readAs}; from ${takesSeed ? "a function of a seed" : "a source with no seed"}`;
  return {
    plan,
    record: () => ({
      name: ref.name,
      kind: "module",
      seed: plan.seed?.toString(),
      replayable: repeats,
      readAs,
      levels: plan.traits.levels,
      notes: [...notes, ...(takesSeed ? replayNotes : [])],
    }),
    fingerprint: () => `${digest()}#${exportName ?? ""} ${readAs}`,
    close: async () => {},
  };
}
