import type { Draws } from "../plugin/generator.ts";
import { floatBounds, type Accepted } from "./check.ts";
import { layoutOf } from "./domain.ts";
import type { Layout } from "./types.ts";

/** Writes one draw into a block, and says whether it was acceptable. */
export type Store = (value: unknown, block: Draws, at: number) => boolean;

export function acceptedLayout(accepted: Accepted): Layout {
  return accepted.kind === "real" ? { type: "f64", width: 1 } : layoutOf(accepted);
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
  const [least, most] = [Number(low), Number(high)];
  const wide = new BigUint64Array(2);
  const words = new Uint32Array(wide.buffer);
  function storeWide(value: unknown, block: Draws, at: number): boolean {
    const integer = Number.isInteger(value) ? BigInt(value as number) : value;
    if (typeof integer !== "bigint" || integer < low || integer > high) return false;
    wide[0] = integer;
    if (width > 2) wide[1] = integer >> 64n;
    for (let word = 0; word < width; word++) block[at + word] = words[word];
    return true;
  }
  if (width > 1) return storeWide;
  return (value, block, at) => {
    if (typeof value !== "number") return storeWide(value, block, at);
    block[at] = value;
    return value >= least && value <= most && Math.floor(value) === value;
  };
}
