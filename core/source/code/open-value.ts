import { setImmediate } from "node:timers/promises";
import type { GeneratorPlugin } from "../../plugin/generator.ts";
import { validatePlugin } from "../../plugin/validate.ts";
import { blame } from "../check.ts";
import { digestOf } from "../digest.ts";
import { generatorReader } from "../generator-reader.ts";
import { interpret, SAMPLE, type Container } from "../infer/interpret.ts";
import { generatorSource, prepareSource } from "../open-generator.ts";
import { refuseFlags, type SourceOptions } from "../options.ts";
import { planOf, type Source } from "../plan.ts";
import { underLaw } from "../reader.ts";
import { refuseSeed } from "../seed.ts";
import type { AsyncDrawReader, DrawReader } from "../types.ts";
import { containerOfDraws, drawReader, END, isNumberArray, sampleOf, takeDraws } from "./drawer.ts";
import { callingNotes, isPlugin, start, startFactory, type Started } from "./shape.ts";

/** Milliseconds that reading may keep the event loop from timers and signals. */
const TURN = 10;

function onMainThread(reader: DrawReader): AsyncDrawReader {
  let since = performance.now();
  return {
    async read(block) {
      if (performance.now() - since > TURN) {
        await setImmediate();
        since = performance.now();
      }
      return reader.read(block);
    },
  };
}

async function openPlugin(plugin: GeneratorPlugin, options: SourceOptions): Promise<Source> {
  validatePlugin("generator", plugin, "the source");
  const prepared = await prepareSource(plugin, {}, options);
  const source = generatorSource(plugin.id, prepared);
  const record = source.record();
  const { plan } = source;
  // An object cannot be sent to the threads that would replay it or start it from other seeds.
  plan.replayable = false;
  plan.traits.seedBits = undefined;
  const stream = onMainThread(await underLaw(generatorReader(plugin, prepared.params, plan.seed ?? 0n), plan));
  return { ...source, stream, record: () => record };
}

function startArray(array: ArrayLike<unknown>): Started {
  let at = 0;
  const draw = () => (at < array.length ? array[at++] : END);
  return { draw, taken: takeDraws(draw, SAMPLE) };
}

function containerOf(value: unknown): Container {
  if (!ArrayBuffer.isView(value)) return {};
  const { BYTES_PER_ELEMENT, [Symbol.toStringTag]: type } = value as Uint8Array;
  return type.startsWith("Float") ? { float: true } : { bits: 8 * BYTES_PER_ELEMENT };
}

/** Opens what a caller of the library passed: a plugin, a closure, a function of a seed or an array. */
export async function openValue(options: SourceOptions): Promise<Source> {
  const given: unknown = options.source;
  if (isPlugin(given)) return openPlugin(given, options);
  const value = given instanceof ArrayBuffer ? new Uint32Array(given, 0, Math.floor(given.byteLength / 4)) : given;
  const isArray = isNumberArray(value);
  const name =
    typeof value === "function"
      ? value.name.replace(/^(source)?$/, "function")
      : (Object(value).constructor?.name ?? "object");
  refuseFlags(options, ["input", "column"], "the source is not a data file");
  try {
    const { draw, taken, seeded } = isArray ? startArray(value) : start(value, options);
    if (!seeded) refuseSeed(options, name);
    const sample = sampleOf(taken);
    const container = { ...containerOfDraws(draw, taken), ...containerOf(value) };
    const { accepted, conversion, readAs, notes } = await interpret(sample, options, container);
    notes.push(...callingNotes(value, seeded));
    const again = seeded && sampleOf(takeDraws(startFactory(value, seeded.seed, seeded), 16));
    const replayable = isArray || (again?.every((each, index) => each === sample[index]) ?? false);
    const plan = planOf(conversion, { replayable: false, seed: seeded?.seed, cost: 6 });
    const kind = isArray ? "array" : "function";
    // The second instance may have disturbed the first, if they share their state.
    const reader = seeded
      ? drawReader(name, startFactory(value, seeded.seed, seeded), accepted)
      : drawReader(name, draw, accepted, taken);
    return {
      plan,
      stream: onMainThread(await underLaw(reader, plan)),
      record: () => ({
        name,
        kind,
        seed: plan.seed?.toString(),
        replayable,
        readAs,
        levels: plan.traits.levels,
        notes,
      }),
      fingerprint: () => `${digestOf([ArrayBuffer.isView(value) ? value : sample])} ${readAs}`,
      close: async () => {},
    };
  } catch (error) {
    throw blame(name, error);
  }
}
