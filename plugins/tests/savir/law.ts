/** From here on, sums of powers are integrals to within rounding. */
const SMOOTH_FROM = 4096;
const MAX_CLASSES = 2 ** 24;

/** Σ i^−power over `above` < i ≤ `last`, by the midpoint form of Euler and Maclaurin's formula. */
function powerSum(power: number, above: number, last: number): number {
  const [a, b] = [above + 0.5, last + 0.5];
  const integral = power === 1 ? Math.log(b / a) : (a ** (1 - power) - b ** (1 - power)) / (power - 1);
  return integral + (power / 24) * (b ** (-power - 1) - a ** (-power - 1));
}

/** The complete symmetric polynomials of 1/(size + 1), …, 1/start, of each degree below `rounds`, by Newton's identities. */
function polynomialsAbove(start: number, rounds: number, size: number): Float64Array {
  const powerSums = Array.from({ length: rounds }, (_, power) => powerSum(power, size, start));
  const h = new Float64Array(rounds);
  h[0] = 1;
  for (let degree = 1; degree < rounds; degree++) {
    for (let power = 1; power <= degree; power++) h[degree] += (powerSums[power] * h[degree - power]) / degree;
  }
  return h;
}

/** A descent first falls to `size` or below in round d + 1 with chance size · h[d] / start. */
function chanceAbove(start: number, rounds: number, size: number): number {
  return 1 - (size / start) * polynomialsAbove(start, rounds, size).reduce((sum, term) => sum + term);
}

/**
 * The chances of ending at 1, 2, …, `size`. That of j is h(1/j, …, 1/start) / start, where h is the complete
 * symmetric polynomial of degree rounds − 1.
 */
function lowChances(start: number, rounds: number, size: number): Float64Array {
  const h = polynomialsAbove(start, rounds, size);
  const chances = new Float64Array(size);
  for (let j = size; j > 0; j--) {
    const inverse = 1 / j;
    for (let degree = 1; degree < rounds; degree++) h[degree] += h[degree - 1] * inverse;
    chances[j - 1] = h[rounds - 1] / start;
  }
  return chances;
}

/**
 * The chances of ending at 1, 2, …. The last stands for all the rest, once `samples` would expect under 10 there.
 * Undefined if that takes too many classes.
 */
export function endLaw(start: number, rounds: number, samples: number): Float64Array | undefined {
  for (let size = SMOOTH_FROM; size <= MAX_CLASSES; size *= 8) {
    if (size < start && chanceAbove(start, rounds, size) * samples >= 10) continue;
    const law = lowChances(start, rounds, Math.min(size, start));
    let rest = 1;
    for (let i = 0; i < law.length; rest -= law[i++]) {
      if (rest * samples >= 10 && i < start - 1) continue;
      law[i] = Math.max(0, rest);
      return law.subarray(0, i + 1);
    }
  }
  return undefined;
}
