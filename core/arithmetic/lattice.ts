import { abs } from "./integers.ts";

export function dot(u: readonly bigint[], v: readonly bigint[]): bigint {
  return u.reduce((sum, x, i) => sum + x * v[i], 0n);
}

/** Gram–Schmidt without fractions: |bᵢ*|² = d[i + 1] / d[i], and μᵢⱼ = lambda[i][j] / d[j + 1]. */
function orthogonalise(basis: readonly bigint[][]): { d: bigint[]; lambda: bigint[][] } {
  const d = [1n];
  const lambda: bigint[][] = basis.map(() => []);
  for (let i = 0; i < basis.length; i++) {
    for (let j = 0; j <= i; j++) {
      let u = dot(basis[i], basis[j]);
      for (let k = 0; k < j; k++) u = (d[k + 1] * u - lambda[i][k] * lambda[j][k]) / d[k];
      (j < i ? lambda[i] : d).push(u);
    }
    if (d[i + 1] === 0n) throw new RangeError("the rows of a lattice basis must be independent");
  }
  return { d, lambda };
}

/**
 * An LLL-reduced basis (δ = 0.99) of the lattice that these independent rows span. It works in integers alone, by
 * de Weger's method, so that entries of any size stay exact.
 */
export function reduceLattice(rows: readonly (readonly bigint[])[]): bigint[][] {
  const basis = rows.map((row) => [...row]);
  const { d, lambda } = orthogonalise(basis);

  function shorten(k: number, by: number): void {
    const [overlap, size] = [lambda[k][by], d[by + 1]];
    if (2n * abs(overlap) <= size) return;
    const times = (2n * overlap + (overlap < 0n ? -size : size)) / (2n * size);
    basis[k] = basis[k].map((x, i) => x - times * basis[by][i]);
    lambda[k][by] -= times * size;
    for (let j = 0; j < by; j++) lambda[k][j] -= times * lambda[by][j];
  }

  function swapDown(k: number, newD: bigint): void {
    const overlap = lambda[k][k - 1];
    [basis[k - 1], basis[k]] = [basis[k], basis[k - 1]];
    [lambda[k - 1], lambda[k]] = [lambda[k].slice(0, k - 1), [...lambda[k - 1], overlap]];
    for (const row of lambda.slice(k + 1)) {
      const old = row[k];
      row[k] = (d[k + 1] * row[k - 1] - overlap * old) / d[k];
      row[k - 1] = (newD * old + overlap * row[k]) / d[k + 1];
    }
    d[k] = newD;
  }

  for (let k = 1; k < basis.length;) {
    shorten(k, k - 1);
    const swapped = (d[k - 1] * d[k + 1] + lambda[k][k - 1] ** 2n) / d[k];
    if (100n * swapped < 99n * d[k]) {
      swapDown(k, swapped);
      k = Math.max(1, k - 1);
    } else {
      for (let by = k - 2; by >= 0; by--) shorten(k, by);
      k++;
    }
  }
  return basis;
}

/** x / y as a double, even where x and y are too large to be doubles. */
function quotient(x: bigint, y: bigint): number {
  return Number((x << 64n) / y) / 2 ** 64;
}

/**
 * The non-zero vector of least `cost` in the lattice of a reduced basis, by Fincke and Pohst's enumeration. Of v and
 * −v it tries one. `reach` bounds the squared length of any vector of that cost or less. Doubles only steer the
 * search, with a margin far above their rounding; every cost is exact.
 */
export function cheapestVector(
  basis: readonly bigint[][],
  cost: (vector: bigint[]) => bigint = (vector) => dot(vector, vector),
  reach: (cost: bigint) => bigint = (squaredLength) => squaredLength,
): bigint[] {
  const { d, lambda } = orthogonalise(basis);
  const height = basis.map((_, i) => quotient(d[i + 1], d[i]));
  const mu = lambda.map((row) => row.map((overlap, j) => quotient(overlap, d[j + 1])));
  let best = { vector: basis[0], cost: cost(basis[0]) };
  const radius = () => Number(reach(best.cost)) * (1 + 1e-9);
  const offer = (vector: bigint[]) => {
    const price = cost(vector);
    if (price < best.cost) best = { vector, cost: price };
  };
  basis.forEach(offer);

  const times = basis.map(() => 0);
  function search(level: number, used: number, above: bigint[]): void {
    if (level < 0) return used > 0 ? offer(above) : undefined;
    let centre = 0;
    for (let i = level + 1; i < basis.length; i++) centre -= times[i] * mu[i][level];
    const spread = Math.sqrt(Math.max(0, radius() - used) / height[level]) + 1e-9;
    for (let x = used === 0 ? 0 : Math.ceil(centre - spread); x <= centre + spread; x++) {
      times[level] = x;
      const vector = above.map((entry, i) => entry + BigInt(x) * basis[level][i]);
      search(level - 1, used + (x - centre) ** 2 * height[level], vector);
    }
  }
  search(basis.length - 1, 0, new Array<bigint>(basis[0].length).fill(0n));
  return best.vector;
}

/**
 * Reduced bases, for t = 2 to `dimensions`, of the integer vectors h with h₀ + h₁·a + … + hₜ₋₁·aᵗ⁻¹ ≡ 0 (mod m): the
 * normals of the parallel planes that hold all t-tuples of a linear congruential generator.
 */
export function dualLattices(a: bigint, m: bigint, dimensions: number): bigint[][][] {
  const bases: bigint[][][] = [];
  for (let t = 2, basis = [[m]], power = a % m; t <= dimensions; t++, power = (power * a) % m) {
    const added = [-power, ...new Array<bigint>(t - 2).fill(0n), 1n];
    basis = reduceLattice([...basis.map((row) => [...row, 0n]), added]);
    bases.push(basis);
  }
  return bases;
}
