import type { Tails } from "@rngcrush/core";

/** Steps that the convolution may take. */
const BUDGET = 2e6;
/** The smallest mass, levels^−n, must be a double. */
const LOG_LEAST_MASS = -700;

/**
 * The exact tails of a sum of n terms, each `term` of one of the values k / levels; undefined where they would take
 * too long. The terms lie whole multiples of `span` apart, but not evenly: the squares of a few dice skip some sums
 * and favour others, which no smooth law follows.
 */
export function exactSum(term: (u: number) => number, span: number, levels: number, n: number) {
  if (n * levels ** 2 > BUDGET || -n * Math.log(levels) < LOG_LEAST_MASS) return undefined;
  const terms = Array.from({ length: levels }, (_, k) => term(k / levels));
  const least = Math.min(...terms);
  const steps = terms.map((each) => Math.round((each - least) / span));
  const longest = Math.max(...steps);
  if ((n * n * longest * levels) / 2 > BUDGET) return undefined;

  let masses = Float64Array.of(1);
  for (let i = 0; i < n; i++) {
    const next = new Float64Array(masses.length + longest);
    for (const step of steps) for (let at = 0; at < masses.length; at++) next[at + step] += masses[at] / levels;
    masses = next;
  }
  const logMass = (holds: (at: number) => boolean) =>
    Math.min(0, Math.log(masses.reduce((total, mass, at) => (holds(at) ? total + mass : total), 0)));
  return (sum: number): Tails => {
    const place = (sum - n * least) / span;
    return { logLeft: logMass((at) => at <= place + 1e-6), logRight: logMass((at) => at >= place - 1e-6) };
  };
}
