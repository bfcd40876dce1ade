import { InputError, messageOf } from "../../errors.ts";
import { formatCount } from "../../format.ts";
import type { Draws } from "../../plugin/generator.ts";
import { badDraw, blame, showValue, type Accepted } from "../check.ts";
import { LONG_SAMPLE, type Container } from "../infer/interpret.ts";
import { acceptedLayout, quickBounds, storeOf } from "../store.ts";
import type { DrawReader } from "../types.ts";

/** What a finite source draws once it has ended. */
export const END = Symbol("end");

export type Draw = () => unknown;
type Methods = Record<string | symbol, (() => unknown) | undefined>;

export const isNumber = (value: unknown) => typeof value === "number" || typeof value === "bigint";

export function isNumberArray(value: unknown): value is ArrayLike<number | bigint> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof DataView));
}

/** The function that draws from `value`, which is one already, an object with `next()` or `random()`, or iterable. */
export function drawOf(value: unknown): Draw | undefined {
  if (typeof value === "function") return value as Draw;
  if (typeof value !== "object" || value === null) return undefined;
  const object = value as Methods;
  // pure-rand's older generators are immutable but for `unsafeNext`.
  const method = ["unsafeNext", "next", "random"].find((name) => typeof object[name] === "function");
  if (method === "next") return nextOf(object as { next(): unknown });
  if (method) return object[method]?.bind(object);
  return drawOf(object[Symbol.iterator]?.());
}

/** `next()` may give a number, an iterator's result, or a number and the generator that follows. */
function nextOf(first: { next(): unknown }): Draw {
  let generator = first;
  return () => {
    const answer = generator.next();
    if (typeof answer !== "object" || answer === null) return answer;
    if (Array.isArray(answer) && typeof answer[1]?.next === "function") {
      generator = answer[1];
      return answer[0];
    }
    if ("done" in answer && answer.done) return END;
    return "value" in answer ? answer.value : answer;
  };
}

/** Up to `count` draws, fewer from a source that ends or is very slow. */
export function takeDraws(draw: Draw, count: number, taken: unknown[] = []): unknown[] {
  const deadline = performance.now() + 2000;
  try {
    while (taken.length < count && taken.at(-1) !== END) {
      taken.push(draw());
      if (taken.length % 64 === 0 && performance.now() > deadline) break;
    }
  } catch (error) {
    throw threw(taken.length, error);
  }
  const bad = taken.findIndex((value) => value !== END && !(isNumber(value) && Number.isFinite(Number(value))));
  if (bad >= 0)
    throw new InputError(
      `draw ${formatCount(bad + 1)} is ${showValue(taken[bad])}, not a finite number or a BigInt`,
    );
  return taken;
}

export const sampleOf = (draws: unknown[]) => Float64Array.from(draws.filter(isNumber), Number);

/** What the draws themselves say of their kind. More are added to `taken` if they are asked for. */
export function containerOfDraws(draw: Draw, taken: unknown[]): Container {
  return {
    doubles: typeof taken[0] === "number",
    longSample: () => sampleOf(takeDraws(draw, LONG_SAMPLE, taken)),
  };
}

function threw(index: number, error: unknown): InputError {
  return new InputError(`draw ${formatCount(index + 1)} threw: ${messageOf(error)}`);
}

/** Reads the draws that were `taken` to look at, and then goes on drawing. */
export function drawReader(name: string, draw: Draw, accepted: Accepted, taken: unknown[] = []): DrawReader {
  const store = storeOf(accepted);
  const { width } = acceptedLayout(accepted);
  const bounds = Float64Array.from(quickBounds(accepted));
  let drawn = 0;
  let ended = false;
  let refused: unknown;

  /** Returns where it stopped, and leaves the value that stopped it in `refused`. */
  function fill(block: Draws, from: number): number {
    const isWhole = accepted.kind === "integer";
    const least = +bounds[0];
    const most = +bounds[1];
    let at = from;
    try {
      for (; at < block.length; at += width) {
        const value = draw();
        if (
          typeof value === "number" &&
          value >= least &&
          value <= most &&
          (!isWhole || Math.floor(value) === value)
        )
          block[at] = value;
        else if (!store(value, block, at)) {
          refused = value;
          break;
        }
      }
    } catch (error) {
      throw blame(name, threw(drawn + at / width, error));
    }
    return at;
  }

  return {
    read(block) {
      if (ended) return 0;
      let at = 0;
      const isTaken = () => at < block.length && drawn + at / width < taken.length;
      while (isTaken() && store((refused = taken[drawn + at / width]), block, at)) at += width;
      if (!isTaken()) at = fill(block, at);
      drawn += at / width;
      ended = at < block.length;
      if (ended && refused !== END) throw blame(name, badDraw(drawn, refused, accepted));
      return at;
    },
  };
}
