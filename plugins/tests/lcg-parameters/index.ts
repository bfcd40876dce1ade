import {
  collectOutputs,
  defineTest,
  formatCount,
  formatInteger,
  gcd,
  mod,
  modInverse,
  outputNeeds,
  Outputs,
  type Congruence,
  type Outcome,
} from "@rngcrush/core";

/** Outputs from which the parameters are solved. */
const FITTED = 40;
/** Even a coin then matches the rest with probability 2^−88. */
const FEWEST = 128;

export default defineTest({
  id: "lcg-parameters",
  summary: "Recovers a, c and m of a linear congruential generator",
  about: {
    statistic:
      "None: an exact search. If x ← a·x + c mod m, the differences t of successive outputs make every t[n+2]·t[n] − t[n+1]² a multiple of m. Their greatest common divisor gives m, and a and c follow.",
    law: `The parameters come from ${FITTED} outputs and must then give all the others, at least ${FEWEST - FITTED}. A sound source does so with probability at most 2^−${FEWEST - FITTED}.`,
    catches: "Any linear congruential generator that gives its whole state, whatever its modulus; counters.",
    meaning:
      "One output predicts all the others, and successive outputs lie on few planes, which distorts simulations in several dimensions.",
    remarks:
      "A 32-bit stream is also tried as 64-bit outputs in halves, the low one first. Where several multipliers give the same stream, the least is reported. `lattice-relation` finds generators that give only part of their state.",
    source:
      'Boyar, "Inferring sequences produced by pseudo-random number generators" (1989); Marsaglia, "Random number generators" (2003)',
  },
  params: {
    length: { type: "integer", minimum: FEWEST, maximum: 2 ** 20, default: 1000, description: "Outputs to check" },
  },
  reads: "either",
  needs: ({ length }, source) => outputNeeds(source, length, FEWEST, 0.002),
  start: ({ length }, source) =>
    collectOutputs(source, length, (outputs) => {
      const isFloat = source.low === undefined;
      const mayBeHalves = outputs.width === 32 && outputs.length >= 2 * FEWEST;
      const found =
        recover(outputs, isFloat, "This is") ??
        (mayBeHalves
          ? recover(Outputs.paired(outputs.high), false, "Read as 64-bit outputs, this is")
          : undefined);
      return found ?? { statistics: [], facts: { a: null, c: null, m: null } };
    }),
});

function recover(outputs: Outputs, isFloat: boolean, opening: string): Outcome | undefined {
  const first = Array.from({ length: FITTED }, (_, i) => outputs.at(i) + outputs.least);
  // A float may have more digits than its modulus.
  const scale = isFloat ? first.reduce(gcd, BigInt(outputs.levels)) : 1n;
  const fitted = first.map((x) => x / scale);
  const law = solve(fitted, (BigInt(outputs.levels) + outputs.least) / scale);
  if (!law) return undefined;
  const { a, c, m } = law;
  for (let i = 1, x = fitted[0]; i < outputs.length; i++) {
    x = (a * x + c) % m;
    if (x * scale !== outputs.at(i) + outputs.least) return undefined;
  }
  return {
    statistics: [],
    flawed: true,
    facts: { a: String(a), c: String(c), m: String(m) },
    finding: `${opening} an LCG with a = ${a}, c = ${c}, m = ${formatInteger(m)}: x ← a·x + c mod m gave all ${formatCount(outputs.length)} outputs checked.`,
    insight: 4,
  };
}

/** `bound` stands in for the modulus of outputs that have not wrapped around yet. */
function solve(outputs: bigint[], bound: bigint): Congruence | undefined {
  const differences = outputs.slice(1).map((x, i) => x - outputs[i]);
  const common = differences.reduce(gcd, 0n);
  if (common === 0n) return undefined;
  const t = differences.map((difference) => difference / common);
  const divisor = t.slice(2).reduce((all, next, i) => gcd(all, next * t[i] - t[i + 1] ** 2n), 0n);
  const [reduced, m] = divisor === 0n ? [bound, bound] : [divisor, divisor * common];
  for (let i = 0; reduced > 1n && i + 1 < t.length; i++) {
    const inverse = modInverse(mod(t[i], reduced), reduced);
    if (inverse === undefined) continue;
    const a = mod(t[i + 1] * inverse, reduced);
    return { a, c: mod(outputs[1] - a * outputs[0], m), m };
  }
  return undefined;
}
