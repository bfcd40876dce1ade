import { logBinomialMass, logChoose, normalTails, type Look } from "@rngcrush/core";
import transformer from "./contrasts.wasm.ts";

const DIGITS = 9;
export const SIGNATURES = 3 ** DIGITS;

/** Weights up to `light` and from `heavy` on each have chance `outer`, as near to a quarter as can be. */
export function weightClasses(bits: number): { light: number; heavy: number; outer: number } {
  const mass = (weight: number) => Math.exp(logBinomialMass(weight, bits, 0.5));
  let light = Math.ceil(bits / 2) - 1;
  let outer = bits % 2 ? 0.5 : (1 - mass(bits / 2)) / 2;
  while (outer - mass(light) / 2 > 0.25) outer -= mass(light--);
  return { light, heavy: bits - light, outer };
}

export interface Strongest extends Look {
  /** How far back the earlier weights that it involves lie. */
  lags: number[];
  /** Whether it is a plain correlation: slopes only. */
  linear: boolean;
}

/**
 * Only contrasts that involve the newest digit are read: the others are these again, one step later. Those with the
 * same number of earlier digits share a ninth of the risk, so that the few simple ones are not lost among the rest.
 */
export function createAnalyser(): (
  counts: Uint32Array,
  outer: number,
) => { strongest: Strongest; squares: number } {
  const kernel = transformer();
  const largestAt = kernel.allocate(4 * DIGITS);
  return (counts, outer) => {
    const countsAt = kernel.load(counts);
    kernel.call.transform(countsAt, outer);
    const read = kernel.call.sumOf(0);
    const squares = kernel.call.survey(largestAt) / read;
    const candidates = Array.from(kernel.view(Uint32Array, largestAt, DIGITS), (contrast, earlier) => {
      const sum = kernel.call.sumOf(contrast);
      const logLooks = logChoose(DIGITS - 1, earlier) + Math.log(2 ** (earlier + 1) * DIGITS);
      return { contrast, sum, logLooks, merit: (sum * sum) / (2 * read) - logLooks };
    });
    const { contrast, sum, logLooks } = candidates.reduce((best, each) => (each.merit > best.merit ? each : best));
    // A product of many slopes is mostly 0 and has heavy tails. Dividing by its own size makes them no heavier than normal.
    const value = sum / Math.sqrt(Math.max(read, kernel.call.sumOfSquares(countsAt, outer, contrast)));
    const digits = [...contrast.toString(3)].reverse();
    const strongest = {
      value,
      logChance: normalTails(Math.abs(value)).logRight + Math.LN2 + logLooks,
      lags: digits.flatMap((digit, lag) => (lag > 0 && digit !== "0" ? [lag] : [])),
      linear: !digits.includes("2"),
    };
    return { strongest, squares };
  };
}
