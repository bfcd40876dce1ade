import {
  bitLength,
  defineInspection,
  formatFraction,
  gcd,
  modPow,
  needsCongruence,
  type Congruence,
} from "@rngcrush/core";

const WANTED = 5;
const CONSEQUENCES = [
  "each output is the last plus a constant",
  "the second differences of the outputs are constant",
  "the third differences of the outputs are constant",
  "the fourth differences of the outputs are constant",
];

/** The least s with (a − 1)^s ≡ 0 (mod m). There is one exactly when every prime that divides m divides a − 1. */
function potencyOf({ a, m }: Congruence): number | undefined {
  if (modPow(a - 1n, BigInt(bitLength(m)), m) !== 0n) return undefined;
  let s = 1;
  for (let power = (a - 1n) % m; power !== 0n; power = (power * (a - 1n)) % m) s++;
  return s;
}

/**
 * Twice the number of states x whose successor s(x) is smaller. (s(x) − x) mod m exceeds s(x) − x by m at just
 * those, and (k·x + c) mod m averages (m − g)/2 + (c mod g), with g = gcd(k, m). For a prime to m this is Knuth's formula.
 */
function twiceTheDescents({ a, c, m }: Congruence): bigint {
  const twiceTheMean = (k: bigint) => m - gcd(k, m) + 2n * (c % gcd(k, m));
  return twiceTheMean(a - 1n) + (m - 1n) - twiceTheMean(a);
}

function reading(potency: number | undefined): string {
  if (potency === undefined)
    return "No power of a − 1 is a multiple of m, so potency does not limit this generator.";
  if (potency >= WANTED)
    return `The potency is ${potency}: ${WANTED} or more is wanted, though that alone proves nothing.`;
  return `The potency is ${potency}, where ${WANTED} or more is wanted: ${CONSEQUENCES[potency - 1]} mod m.`;
}

export default defineInspection({
  id: "potency",
  summary: "The potency of a linear congruential generator",
  about: {
    statistic:
      "The least s with (a − 1)^s ≡ 0 mod m. Also the share of all m states whose successor is smaller: for a prime to m it is 1/2 + (2(c mod d) − d)/2m, with d = gcd(m, a − 1).",
    law: "Exact. The s-th differences of the outputs are constant mod m. It fails s below 5.",
    valid:
      "A linear congruential generator. There is no such s unless every prime of m divides a − 1, and then it passes.",
    catches: "Multipliers such as 2^k + 1 with a large k, once chosen for speed.",
    meaning:
      "Each number follows from a few before it by a simple sum, so groups of numbers are far from independent.",
    source: "Knuth, The Art of Computer Programming, vol. 2, 3.2.1.3 and 3.3.3",
  },
  needs: (_params, source) => needsCongruence(source),
  inspect(_params, { source }) {
    const congruence = source.congruence as Congruence;
    const { m } = congruence;
    const potency = potencyOf(congruence);
    const descents = twiceTheDescents(congruence);
    const descentProbability = formatFraction(descents, 2n * m);
    const excess = Number(descents - m) / Number(2n * m);
    const share = excess
      ? `1/2 ${excess < 0 ? "−" : "+"} ${Number(Math.abs(excess).toPrecision(3))}`
      : "exactly 1/2";
    const outcome = {
      statistics: [],
      facts: { potency: potency ?? null, descentProbability },
      notes: [reading(potency), `Over all m states, the chance that the next output is smaller is ${share}.`],
    };
    if (potency === undefined || potency >= WANTED) return outcome;
    return { ...outcome, flawed: true, insight: 3, finding: reading(potency) };
  },
});
