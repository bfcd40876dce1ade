import { formatCount } from "../format.ts";

/** The words whose number, once `skipBits` are dropped, lies in [from, to): `(word << skipBits) − low` is below `width`. */
export function wordInterval(from: number, to: number): { low: number; width: number } {
  const low = Math.ceil(from * 2 ** 32);
  return { low, width: Math.ceil(to * 2 ** 32) - low };
}

/** Says why `trials` words cannot be tested against this interval: it is empty, whole, or too fine for the bits left. */
export function checkInterval(from: number, to: number, skipBits: number, trials: number): string | undefined {
  if (from >= to) return `from must be below to (got ${from} and ${to})`;
  const chance = to - from;
  if (chance >= 1) return "the interval must leave out part of [0, 1)";
  const levels = 2 ** (32 - skipBits);
  const error = Math.abs((Math.ceil(to * levels) - Math.ceil(from * levels)) / levels - chance);
  if (error <= 0.05 * Math.sqrt((chance * (1 - chance)) / trials)) return undefined;
  return `after skipBits ${skipBits} only ${formatCount(levels)} values are left, too few to resolve [${from}, ${to}): skip fewer bits, or use multiples of 1/${levels}`;
}

/** The leading bits of a word that decide whether it lies in the interval, for `trials` words. */
export function intervalBits(from: number, to: number, skipBits: number, trials: number): number {
  let bits = 1;
  while (skipBits + bits < 32 && checkInterval(from, to, 32 - bits, trials)) bits++;
  return skipBits + bits;
}
