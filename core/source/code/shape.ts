import { InputError, messageOf } from "../../errors.ts";
import type { GeneratorPlugin } from "../../plugin/generator.ts";
import { showValue } from "../check.ts";
import { SAMPLE } from "../infer/interpret.ts";
import type { SourceOptions } from "../options.ts";
import { chooseSeed } from "../seed.ts";
import { drawOf, isNumber, takeDraws, type Draw } from "./drawer.ts";

/** A function of a seed is started from this one unless told otherwise. */
export const USUAL_SEED = 12345n;
/** JavaScript's integer arithmetic has no more, so we cannot assume that such a function uses more. */
export const SEED_BITS = 32;

/** How a function of a seed wants to be called. */
export interface Calling {
  bigint: boolean;
  construct: boolean;
}

type Factory = ((seed: unknown) => unknown) & (new (seed: unknown) => unknown);

export function isPlugin(value: unknown): value is GeneratorPlugin {
  return (
    typeof value === "object" && value !== null && ("api" in value || ("create" in value && "output" in value))
  );
}

export function startFactory(factory: unknown, seed: bigint, { bigint, construct }: Calling): Draw {
  const given = bigint || !Number.isSafeInteger(Number(seed)) ? seed : Number(seed);
  let made: unknown;
  try {
    made = construct ? new (factory as Factory)(given) : (factory as Factory)(given);
  } catch (error) {
    throw new InputError(`it threw when called with seed ${seed}: ${messageOf(error)}`);
  }
  const draw = drawOf(made);
  if (draw) return draw;
  throw new InputError(
    `it returns ${showValue(made)}. It must return a number, or take a seed and return a function or an object with next()`,
  );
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
  const attempt = (bigint: boolean): Started => {
    const seeded = startFactory(value, seed, { bigint, construct });
    return { draw: seeded, taken: takeDraws(seeded, SAMPLE), seeded: { seed, bigint, construct } };
  };
  try {
    return attempt(false);
  } catch (error) {
    if (/bigint/i.test(messageOf(error))) return attempt(true);
    // With no parameter and the same fault either way, it is a drawing function that throws.
    const isSame = fault !== undefined && value.length === 0 && messageOf(error).endsWith(messageOf(fault));
    throw isSame ? new InputError(`draw 1 threw: ${messageOf(fault)}`) : error;
  }
}
