import {
  defineInspection,
  formatFraction,
  gcd,
  mod,
  modInverse,
  needsCongruence,
  type Congruence,
} from "@rngcrush/core";

/** m random numbers have a serial correlation beyond this many times 1/√m less than once in 10^12. */
const DEVIATIONS = 7.2;
/** It would take millions of numbers to notice a correlation smaller than this. */
const NOTICEABLE = 0.001;

/** k·σ(h, k, c), a whole number, for h prime to k and c below k. The reciprocity law runs Euclid's algorithm on k and h. */
function dedekindSum(h: bigint, k: bigint, c: bigint): bigint {
  if (h === 0n) return 0n;
  const e = c === 0n || c % h !== 0n ? 1n : 0n;
  const both = h * h + k * k + 1n + 6n * c * c - h * k * (6n * (c / h) + 3n * e);
  return (both - k * dedekindSum(k % h, h, c % h)) / h;
}

export default defineInspection({
  id: "dedekind-correlation",
  summary: "The exact serial correlation of a linear congruential generator",
  about: {
    statistic:
      "The correlation of x with its successor over all m states: (m·σ(a, m, c) − 3 + 6(m − x₀ − c)) / (m² − 1), where σ is the generalised Dedekind sum and x₀ precedes 0; for c = 0 the last term is 3m. It takes O(log m) steps.",
    law: "Exact. It fails a correlation above both 0.001 and 7.2/√m, which m random numbers would not show.",
    valid:
      "A linear congruential generator with a prime to m. With period m, this is the correlation over a period.",
    catches: "A multiplier that is small, or near a simple fraction of m.",
    meaning: "Each number tells something of the size of the next.",
    remarks: "A correlation near 0 over the whole period says little about a part of it.",
    source: "Knuth, The Art of Computer Programming, vol. 2, 3.3.3",
  },
  needs(_params, source) {
    const needs = needsCongruence(source);
    if ("skip" in needs || gcd(source.congruence?.a ?? 0n, source.congruence?.m ?? 0n) === 1n) return needs;
    return { skip: "it needs a multiplier prime to m, so that every state has one predecessor" };
  },
  inspect(_params, { source }) {
    const { a, c, m } = source.congruence as Congruence;
    const beforeZero = mod(-c * (modInverse(a, m) as bigint), m);
    const sum = dedekindSum(a, m, c);
    // The sum leaves out the steps to and from 0, which are one and the same step when c is 0.
    const leftOut = c === 0n ? 3n * m : 6n * (m - beforeZero - c);
    const [top, bottom] = [sum - 3n + leftOut, m * m - 1n];
    const correlation = Number(top) / Number(bottom);
    const chance = 1 / Math.sqrt(Number(m));
    const rounded = (x: number) => (Math.abs(x) >= 0.001 ? x.toPrecision(3) : x.toExponential(2));
    const note = `Over all m states, successive outputs have a correlation of ${rounded(correlation)}; m random numbers would show about ±${rounded(chance)}.`;
    const outcome = {
      statistics: [],
      facts: {
        serialCorrelation: formatFraction(top, bottom),
        approximately: correlation,
        dedekindSum: formatFraction(sum, m),
      },
      notes: [note],
    };
    if (Math.abs(correlation) <= Math.max(NOTICEABLE, DEVIATIONS * chance)) return outcome;
    return { ...outcome, flawed: true, insight: 2, finding: note };
  },
});
