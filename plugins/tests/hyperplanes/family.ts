import { abs, cheapestVector, dot, dualLattices, formatFraction, gcd, mod, type Congruence } from "@rngcrush/core";

/** The planes normal·u = k + offset/m, for whole k from `first` to `last`. */
export interface Family {
  normal: bigint[];
  offset: bigint;
  first: bigint;
  last: bigint;
}

export const countOf = ({ first, last }: Family) => last - first + 1n;

/** Those planes with this normal that meet [0, 1)ᵗ, of the family that holds `tuple`. */
function familyOf(vector: bigint[], tuple: bigint[], m: bigint): Family {
  const normal = (vector.findLast((h) => h !== 0n) ?? 0n) < 0n ? vector.map((h) => -h) : vector;
  const offset = mod(dot(normal, tuple), m);
  const above = normal.reduce((sum, h) => (h > 0n ? sum + h : sum), 0n);
  const below = normal.reduce((sum, h) => (h < 0n ? sum + h : sum), 0n);
  // normal·u stays under `above`, and reaches `below` only where that is 0.
  return { normal, offset, first: below < 0n && offset === 0n ? below + 1n : below, last: above - 1n };
}

/**
 * For t = 2 to `dimensions`, the fewest parallel planes that hold every t-tuple from this seed. All outputs differ by
 * multiples of the first difference, so the lattice's modulus is m over that difference's gcd with m.
 */
export function fewestPlanes({ a, c, m }: Congruence, seed: bigint, dimensions: number) {
  const outputs = Array.from({ length: dimensions }, () => (seed = mod(a * seed + c, m)));
  const modulus = m / gcd(m, outputs[1] - outputs[0]);
  const families = dualLattices(a, modulus, dimensions).map((basis) => {
    const count = (vector: bigint[]) => countOf(familyOf(vector, outputs, m));
    // The count is Σ|hᵢ| or one less, and no vector is longer than that sum.
    return familyOf(
      cheapestVector(basis, count, (planes) => (planes + 1n) ** 2n),
      outputs,
      m,
    );
  });
  return { modulus, families };
}

const signed = (x: bigint) => String(x).replace("-", "−");

/** As "9·u[n] − 6·u[n+1] + u[n+2] = k, for k = −5 to 9". */
export function equationOf({ normal, offset, first, last }: Family, m: bigint): string {
  const terms = normal.map((h, i) => {
    const term = `${abs(h) === 1n ? "" : `${abs(h)}·`}u[n${i ? `+${i}` : ""}]`;
    return h === 0n ? "" : ` ${h < 0n ? "−" : "+"} ${term}`;
  });
  const left = terms.join("").replace(/^ \+ /, "").replace(/^ − /, "−");
  const range = first === last ? signed(first) : `${signed(first)} to ${signed(last)}`;
  return `${left} = k${offset ? ` + ${formatFraction(offset, m)}` : ""}, for k = ${range}`;
}
