import { InputError } from "../errors.ts";
import { formatCount, printable } from "../format.ts";
import type { Draws } from "../plugin/generator.ts";
import { formatSize } from "./describe.ts";
import { integerAt, layoutOf, wordsOf, type Domain } from "./domain.ts";

/** What a reader lets through. `real` is any finite number, on its way to a CDF. */
export type Accepted = Domain | { kind: "real" };

export function describeAccepted(accepted: Accepted): string {
  if (accepted.kind === "real") return "a finite number";
  if (accepted.kind === "float") return "a number in [0, 1)";
  return `a whole number in the range ${accepted.low}..${formatSize(accepted.low + accepted.size - 1n)}`;
}

export function showValue(value: unknown): string {
  if (value instanceof Promise) return "a promise";
  if (typeof value === "function") return "a function";
  if (typeof value === "object" && value)
    return Array.isArray(value) || ArrayBuffer.isView(value) ? "an array" : "an object";
  if (typeof value !== "string") return String(value);
  return `"${printable(value.length > 40 ? `${value.slice(0, 40)}…` : value)}"`;
}

/** `index` counts from 0, and the message from 1. */
export function badDraw(index: number, value: unknown, accepted: Accepted): InputError {
  return new InputError(
    `draw ${formatCount(index + 1)} is ${showValue(value)}, not ${describeAccepted(accepted)}`,
  );
}

/** The least and the greatest float that is let through. */
export function floatBounds(accepted: Exclude<Accepted, { kind: "integer" }>): [number, number] {
  if (accepted.kind === "real") return [-Number.MAX_VALUE, Number.MAX_VALUE];
  return [0, accepted.grid ? 1 : 1 - 2 ** -53];
}

/** Returns a function that throws for the first bad draw of a block; undefined if every bit pattern is a draw. */
export function blockChecker(accepted: Accepted): ((draws: Draws, before: number) => void) | undefined {
  if (accepted.kind !== "integer") {
    const [least, most] = floatBounds(accepted);
    return (draws, before) => {
      for (let i = 0; i < draws.length; i++) {
        if (!(draws[i] >= least && draws[i] <= most)) throw badDraw(before + i, draws[i], accepted);
      }
    };
  }
  const { width } = layoutOf(accepted);
  if (accepted.size === 1n << BigInt(32 * width)) return undefined;
  const [low, last] = [wordsOf(accepted.low, width), wordsOf(accepted.size - 1n, width)];
  const refuse = (draws: Draws, at: number, before: number) => {
    const value = integerAt(draws, at, width);
    return badDraw(before + at / width, accepted.low < 0n ? BigInt.asIntN(32 * width, value) : value, accepted);
  };
  if (width === 1) {
    return (draws, before) => {
      const [least, most] = [low[0] | 0, last[0]];
      for (let i = 0; i < draws.length; i++)
        if (((draws[i] | 0) - least) >>> 0 > most) throw refuse(draws, i, before);
    };
  }
  return (draws, before) => {
    for (let at = 0; at < draws.length; at += width) {
      let above = false;
      for (let word = 0, borrow = 0; word < width; word++) {
        const difference = draws[at + word] - low[word] - borrow;
        if (difference >>> 0 !== last[word]) above = difference >>> 0 > last[word];
        borrow = difference < 0 ? 1 : 0;
      }
      if (above) throw refuse(draws, at, before);
    }
  };
}

/** Puts the source's name before the message of a fault in its data. */
export function blame(name: string, error: unknown): unknown {
  const isOurs = error instanceof InputError && !error.message.startsWith(name);
  return isOurs ? new InputError(`${name}: ${error.message}`) : error;
}
