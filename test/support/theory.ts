import { measure } from "@rngcrush/core/testing";
import lcg from "@rngcrush/generator-lcg";
import reference from "../reference/lcg-theory.json" with { type: "json" };

export const theoryCases = reference.cases;

/** What a theory test says of an LCG. */
export function inspect(plugin, { a, c = 0, m, seed = 1 }, params = {}) {
  return measure(plugin, params, lcg, { seed, generatorParams: { a, c, m } });
}

/** Every linear congruence with a modulus up to `largest`. */
export function* everyCongruence(largest: number) {
  for (let m = 2; m <= largest; m++) for (let a = 0; a < m; a++) for (let c = 0; c < m; c++) yield { a, c, m };
}

export const RANDU = { a: 65539, m: "2^31" };
export const MINSTD = { a: 16807, m: "2^31-1" };
export const MMIX = { a: 6364136223846793005n, c: 1442695040888963407n, m: "2^64" };
/** Dey's two generators of full period. */
export const DEY = [
  { a: "2^34+1", c: 1, m: "2^35" },
  { a: "2^18+1", c: 1, m: "2^35" },
];
