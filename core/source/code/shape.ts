import { InputError, messageOf } from "../../errors.ts";
import type { GeneratorPlugin } from "../../plugin/generator.ts";
import { showValue } from "../check.ts";
import { SAMPLE } from "../infer/interpret.ts";
import type { SourceOptions } from "../options.ts";
import { chooseSeed } from "../seed.ts";
import { drawOf, isNumber, isNumberArray, sampleOf, takeDraws, type Draw } from "./drawer.ts";

/** A function of a seed is started from this one unless told otherwise. */
export const USUAL_SEED = 12345n;
/** JavaScript's integer arithmetic has no more, so we cannot assume that such a function uses more. */
export const SEED_BITS = 32;
const SHORTEST_STREAM = 30;

const asNumber = (seed: bigint) => (Number.isSafeInteger(Number(seed)) ? Number(seed) : seed);

/** The forms in which functions take their seeds. */
const FORMS = {
  number: asNumber,
  bigint: (seed: bigint) => seed,
  string: String,
  object: (seed: bigint) => ({ seed: asNumber(seed) }),
};

/** How a function of a seed wants to be called. */
export interface Calling {
  form: keyof typeof FORMS;
  construct: boolean;
}

type Factory = ((...given: unknown[]) => unknown) & (new (...given: unknown[]) => unknown);

export function isPlugin(value: unknown): value is GeneratorPlugin {
  return (
    typeof value === "object" && value !== null && ("api" in value || ("create" in value && "output" in value))
  );
}

export function startFactory(factory: unknown, seed: bigint, { form, construct }: Calling): Draw {
  const given = FORMS[form](seed);
  let made: unknown;
  try {
    made = construct ? new (factory as Factory)(given) : (factory as Factory)(given);
  } catch (error) {
    throw new InputError(`it threw when called with seed ${seed}: ${messageOf(error)}`);
  }
  if (made instanceof Promise) made.catch(() => {});
  // A few bytes, or a number with its next state, are one draw and not a whole stream.
  const draw = isNumberArray(made) && made.length < SHORTEST_STREAM ? undefined : drawOf(made);
  if (draw) return draw;
  throw new InputError(
    `it returns ${showValue(made)}. It must return a number, or take a seed and return a function or an object with next()`,
  );
}

const openingOf = (factory: unknown, seed: bigint, calling: Calling) =>
  sampleOf(takeDraws(startFactory(factory, seed, calling), 16)).join();

/** Whether the stream depends on the seed, and on nothing else, when the function is called this way. */
function heedsSeed(factory: unknown, seed: bigint, calling: Calling): boolean {
  try {
    const first = openingOf(factory, seed, calling);
    return openingOf(factory, seed, calling) === first && openingOf(factory, seed ^ 0x5555n, calling) !== first;
  } catch {
    return false;
  }
}

/** Whether numbers after the seed change the stream, as the words of a state do and options do not. */
function takesMoreState(factory: Factory, seed: bigint, calling: Calling): boolean {
  if (factory.length < 2) return false;
  const rest = Array(factory.length - 1).fill(FORMS[calling.form](0x2545f491n));
  try {
    const plain = openingOf(factory, seed, calling);
    const filled = function (first: unknown) {
      return calling.construct ? new factory(first, ...rest) : factory(first, ...rest);
    };
    return openingOf(filled, seed, calling) !== plain && openingOf(factory, seed, calling) === plain;
  } catch {
    return false;
  }
}

/** What a reader of the report should know of how a function was given its seed. */
export function callingNotes(value: unknown, seeded: Started["seeded"]): string[] {
  if (!seeded) return [];
  const factory = value as Factory;
  const shown = { string: "a string", object: "{ seed }" }[seeded.form as string];
  const notes = shown ? [`It was given its seed as ${shown}, since a number did not seed it.`] : [];
  if (takesMoreState(factory, seeded.seed, seeded)) {
    notes.push(
      `It takes ${factory.length} numbers and was given only the first, as its seed. To test it as you seed it, wrap it in a function of one seed.`,
    );
  }
  return notes;
}

/** Something that draws, and the draws that were made to find that out. */
export interface Started {
  draw: Draw;
  taken: unknown[];
  /** Present for a function of a seed. */
  seeded?: Calling & { seed: bigint };
}

/** Finds out, by calling it, whether `value` draws or makes something that does. */
export function start(value: unknown, options: SourceOptions): Started {
  const draw = drawOf(value);
  if (!draw) {
    const shapes =
      "a generator plugin, a function that draws, a function of a seed that returns one, or an object with next()";
    throw new InputError(`it is ${showValue(value)}. A source is ${shapes}`);
  }
  if (typeof value !== "function") return { draw, taken: takeDraws(draw, SAMPLE) };
  let first: unknown;
  let fault: unknown;
  try {
    first = draw();
  } catch (error) {
    fault = error;
  }
  if (first instanceof Promise) first.catch(() => {});
  if (isNumber(first)) {
    const taken = takeDraws(draw, SAMPLE, [first]);
    if (value.length === 0 || taken.some((each) => each !== first)) return { draw, taken };
    throw new InputError(
      `it takes an argument, and without one always returns ${first}. A function of a seed must return a function that draws`,
    );
  }

  const seed = chooseSeed(options.seed, { usual: USUAL_SEED, bits: SEED_BITS });
  const hasMethod = ["next", "random"].some((name) => typeof value.prototype?.[name] === "function");
  const construct = /^class\b/.test(String(value)) || (first === undefined && hasMethod);
  const attempt = (form: Calling["form"]): Started => {
    const seeded = startFactory(value, seed, { form, construct });
    return { draw: seeded, taken: takeDraws(seeded, SAMPLE), seeded: { seed, form, construct } };
  };
  // Given a number, a function that wants a string or { seed } may quietly ignore it, and would be failed for that.
  const forms = Object.keys(FORMS) as Calling["form"][];
  const heeded = forms.find((form) => heedsSeed(value, seed, { form, construct }));
  if (heeded) return attempt(heeded);
  try {
    return attempt("number");
  } catch (error) {
    if (/bigint/i.test(messageOf(error))) return attempt("bigint");
    // With no parameter and the same fault either way, it is a drawing function that throws.
    const isSame = fault !== undefined && value.length === 0 && messageOf(error).endsWith(messageOf(fault));
    throw isSame ? new InputError(`draw 1 threw: ${messageOf(fault)}`) : error;
  }
}
