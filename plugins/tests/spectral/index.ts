import {
  cheapestVector,
  defineInspection,
  dot,
  dualLattices,
  formatInteger,
  isPowerOfTwo,
  logGamma,
  needsCongruence,
  type Congruence,
} from "@rngcrush/core";

/** Knuth's pass mark. One multiplier in four misses it in some dimension up to 8, well-regarded ones among them. */
const PASS_MARK = 0.1;
/** About one multiplier in 300 is below this in some dimension up to 8. */
export const CONDEMNED = 0.001;

export const dimensions = {
  type: "integer",
  minimum: 2,
  maximum: 8,
  default: 8,
  description: "The longest tuple to examine",
} as const;

/** A multiplicative generator mod 2^k with a ≡ ±3 mod 8 visits a quarter of the states. */
const visitsQuarter = ({ a, c, m }: Congruence) =>
  c === 0n && m >= 8n && isPowerOfTwo(m) && [3n, 5n].includes(a % 8n);

/** Cₜ: the volume of the ball of radius νₜ, over the modulus. */
function meritOf(nuSquared: bigint, t: number, modulus: bigint): number {
  return Math.exp(
    (t / 2) * Math.log(Math.PI * Number(nuSquared)) - logGamma(t / 2 + 1) - Math.log(Number(modulus)),
  );
}

function grade(merit: number): string {
  if (merit >= 1) return "every Cₜ is 1 or more, which is excellent for a modulus of this size";
  if (merit >= PASS_MARK) return `every Cₜ is above the customary pass mark, ${PASS_MARK}`;
  return `that is ${merit < CONDEMNED ? "far " : ""}below the customary pass mark, ${PASS_MARK}`;
}

export default defineInspection({
  id: "spectral",
  summary: "The widest gap between the parallel planes that hold an LCG's tuples",
  about: {
    statistic:
      "For t = 2 to `dimensions`, νₜ²: the least h₀² + … + hₜ₋₁² over non-zero integer vectors with h₀ + h₁a + … + hₜ₋₁aᵗ⁻¹ ≡ 0. All t-tuples lie on planes 1/νₜ apart. The figure of merit is Cₜ = (πνₜ²)^(t/2) / ((t/2)!·modulus).",
    law: "Exact, by lattice reduction and enumeration. Cₜ of 0.1 is the customary pass mark, and 1 is excellent. It fails Cₜ below 0.001.",
    valid: "A linear congruential generator. `facts.modulus` is the modulus of the lattice that was used.",
    catches: "A multiplier that is poor for its modulus. A good Cₜ does not make up for a small modulus.",
    meaning:
      "Points made of successive numbers leave wide empty slabs, so simulations in that many dimensions will be wrong.",
    source: "Coveyou and MacPherson (1967); Knuth, The Art of Computer Programming, vol. 2, 3.3.4",
  },
  params: {
    dimensions,
    modulus: {
      type: "string",
      enum: ["auto", "m", "m/4"],
      default: "auto",
      description: "The lattice's modulus. auto takes m/4 if c = 0, m = 2^k and a ≡ ±3 mod 8, and m otherwise",
    },
  },
  needs({ modulus }, source) {
    const needs = needsCongruence(source);
    if ("skip" in needs || modulus !== "m/4" || (source.congruence as Congruence).m % 4n === 0n) return needs;
    return { skip: 'modulus "m/4" needs an m that is a multiple of 4' };
  },
  inspect(params, { source }) {
    const congruence = source.congruence as Congruence;
    const quarter = params.modulus === "auto" ? visitsQuarter(congruence) : params.modulus === "m/4";
    const modulus = quarter ? congruence.m / 4n : congruence.m;
    const shortest = dualLattices(congruence.a, modulus, params.dimensions).map((basis) => cheapestVector(basis));
    const nuSquared = shortest.map((vector) => dot(vector, vector));
    const merit = nuSquared.map((each, i) => meritOf(each, i + 2, modulus));

    const lowest = Math.min(...merit);
    const t = merit.indexOf(lowest) + 2;
    const gap = (1 / Math.sqrt(Number(nuSquared[t - 2]))).toPrecision(3);
    const figure = lowest < CONDEMNED ? lowest.toExponential(1) : lowest.toPrecision(3);
    const seen = `${["pairs", "triples"][t - 2] ?? `${t}-tuples`} of successive numbers lie on parallel ${t === 2 ? "lines" : "planes"} ${gap} apart, a figure of merit of ${figure}`;
    const lattice = `${quarter ? "m/4" : "m"} = ${formatInteger(modulus)}`;
    const outcome = {
      statistics: [],
      facts: { modulus: String(modulus), t: merit.map((_, i) => i + 2), nuSquared: nuSquared.map(String), merit },
      notes: [`On the lattice of modulus ${lattice}, the worst case is that ${seen}; ${grade(lowest)}.`],
    };
    if (lowest >= CONDEMNED) return outcome;
    return { ...outcome, flawed: true, insight: 3, finding: `All ${seen} where ${PASS_MARK} is the pass mark.` };
  },
});
