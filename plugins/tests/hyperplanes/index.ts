import { abs, defineInspection, formatCount, logGamma, needsCongruence, type Congruence } from "@rngcrush/core";
import { CONDEMNED, dimensions } from "@rngcrush/test-spectral";
import { countOf, equationOf, fewestPlanes, type Family } from "./family.ts";

/** Marsaglia's bound on the fewest planes, (t!·modulus)^(1/t). */
const boundOf = (t: number, modulus: bigint) => Math.exp((logGamma(t + 1) + Math.log(Number(modulus))) / t);

/** As the spectral test's Cₜ, with the body Σ|hᵢ| ≤ r, of volume (2r)ᵗ / t!, in place of its ball. */
function meritOf({ normal }: Family, modulus: bigint): number {
  const radius = Number(normal.reduce((sum, h) => sum + abs(h), 0n));
  return ((2 * radius) / boundOf(normal.length, modulus)) ** normal.length;
}

function sentence(family: Family, m: bigint, bound: number): string {
  const t = family.normal.length;
  const count = countOf(family);
  const tuples = ["pairs", "triples"][t - 2] ?? `${t}-tuples`;
  const planes = `${formatCount(count)} ${t === 2 ? "line" : "plane"}${count === 1n ? "" : "s"}`;
  return `All ${tuples} of successive numbers lie on ${planes}, ${equationOf(family, m)}; the modulus allows up to ${formatCount(bound)}.`;
}

export default defineInspection({
  id: "hyperplanes",
  summary: "The fewest parallel planes that hold all of an LCG's tuples",
  about: {
    statistic:
      "For t = 2 to `dimensions`, the family of parallel planes that holds every t-tuple of u = x/m from the run's seed and has the fewest members that meet [0, 1)ᵗ, with its equation.",
    law: "Exact. No multiplier needs more than (t!·modulus)^(1/t) planes. It fails if (2·Σ|hᵢ|)ᵗ / (t!·modulus), for the family's normal h, is below 0.001.",
    valid:
      "A linear congruential generator. Where all outputs are congruent mod some divisor g of m, `facts.modulus` is m/g.",
    catches: "A small whole-number relation between successive outputs, such as RANDU's.",
    meaning:
      "Points made of successive numbers never fall between these planes, so simulations in that many dimensions will be wrong.",
    source: "Marsaglia, “Random Numbers Fall Mainly in the Planes” (1968)",
  },
  params: { dimensions },
  needs: (_params, source) => needsCongruence(source),
  inspect(params, { source, seed = 1n }) {
    const congruence = source.congruence as Congruence;
    const { m } = congruence;
    const { modulus, families } = fewestPlanes(congruence, seed, params.dimensions);
    const bounds = families.map(({ normal }) => Math.floor(boundOf(normal.length, modulus) * (1 + 1e-14)));
    const merit = families.map((family) => meritOf(family, modulus));
    const worst = merit.indexOf(Math.min(...merit));
    const flawed = merit[worst] < CONDEMNED;
    const notes = families.flatMap((family, i) =>
      (flawed ? i === worst : i < 2) ? sentence(family, m, bounds[i]) : [],
    );
    if (m / modulus > 4n) {
      notes.push(
        `From this seed all outputs are congruent mod ${m / modulus}, so they are judged as for modulus ${modulus}.`,
      );
    }
    const facts = {
      modulus: String(modulus),
      t: families.map(({ normal }) => normal.length),
      planes: families.map((family) => String(countOf(family))),
      bound: bounds.map((bound) => String(BigInt(bound))),
      normal: families.map(({ normal }) => normal.map(String)),
      equation: families.map((family) => equationOf(family, m)),
    };
    const outcome = { statistics: [], facts, notes };
    return flawed ? { ...outcome, flawed: true, insight: 4, finding: notes[0] } : outcome;
  },
});
