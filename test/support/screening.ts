// Shared by the unit tests of the plugins that read through a view.
import type { Measurement } from "@rngcrush/core/testing";
import { jsf32 } from "./sound.ts";

export function soundSample(count: number, seed = 1n): Uint32Array {
  const words = new Uint32Array(count);
  jsf32.create(seed).fill(words);
  return words;
}

/** Options for `measure` that cut blocks at uneven points. */
export function unevenCuts(): { cut(): number } {
  let cuts = 0;
  return { cut: () => 1 + ((cuts += 7919) % 16001) };
}

export const fails = ({ statistics }: Measurement) =>
  statistics.some(({ logLeft, logRight }) => Math.min(logLeft, logRight) < Math.log(1e-10));
