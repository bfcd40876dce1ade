import type { Draws } from "../plugin/generator.ts";
import { floatBounds, type Accepted } from "./check.ts";
import { layoutOf } from "./domain.ts";
import type { Layout } from "./types.ts";

/** Writes one draw into a block, and says whether it was acceptable. */
export type Store = (value: unknown, block: Draws, at: number) => boolean;

export function acceptedLayout(accepted: Accepted): Layout {
  return accepted.kind === "real" ? { type: "f64", width: 1 } : layoutOf(accepted);
}

/** Numbers within these bounds, if whole where they must be, go into a block as they are. Wide integers never do. */
export function quickBounds(accepted: Accepted): [number, number] {
  if (accepted.kind !== "integer") return floatBounds(accepted);
  const [least, most] = [Number(accepted.low), Number(accepted.low + accepted.size - 1n)];
  return layoutOf(accepted).width === 1 && least > -(2 ** 53) ? [least, most] : [1, 0];
}

export function storeOf(accepted: Accepted): Store {
  if (accepted.kind !== "integer") {
    const [least, most] = floatBounds(accepted);
    return (value, block, at) => {
      const number = typeof value === "bigint" ? Number(value) : value;
      if (typeof number !== "number") return false;
      block[at] = number;
      return number >= least && number <= most;
    };
  }
  const { width } = layoutOf(accepted);
  const [low, high] = [accepted.low, accepted.low + accepted.size - 1n];
  const wide = new BigUint64Array(2);
  const words = new Uint32Array(wide.buffer);
  return (value, block, at) => {
    const integer = Number.isInteger(value) ? BigInt(value as number) : value;
    if (typeof integer !== "bigint" || integer < low || integer > high) return false;
    wide[0] = integer;
    if (width > 2) wide[1] = integer >> 64n;
    for (let word = 0; word < width; word++) block[at + word] = words[word];
    return true;
  };
}
