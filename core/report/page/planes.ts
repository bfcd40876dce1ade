export type Vector = [number, number, number];

/** Successive triples x lie on or near the planes normal · x = constant + k, for whole k. */
export interface Planes {
  normal: Vector;
  /** |mean of exp(2πi normal · x)|: 1 when every triple is on a plane, about 1/√n for a sound source. */
  strength: number;
  /** How many planes have a triple nearest to them. */
  count: number;
}

/** Planes closer together than 1/40 of the cube blur into one another in a picture. */
const REACH = 40;
/** Every vector is tried on this many triples, and those that do well are then tried on all. */
const SCREEN = 64;
const MOST_FINALISTS = 2000;
/** A sound source has n · strength² above t with chance e^−t, for each of under e^13 vectors: under 1e-6 in all. */
const SIGNIFICANT = 27;

const TURN = 1024;

/** The Fourier coefficient of the first `count` overlapping triples. Phases wrap exactly, in 32-bit arithmetic. */
function coefficient(words: Uint32Array, count: number, [a, b, c]: Vector, cosines: Float64Array) {
  let [re, im] = [0, 0];
  for (let i = 0; i < count; i++) {
    const phase = (Math.imul(a, words[i]) + Math.imul(b, words[i + 1]) + Math.imul(c, words[i + 2])) >>> 22;
    re += cosines[phase];
    im += cosines[(phase - TURN / 4) & (TURN - 1)];
  }
  return { re: re / count, im: im / count, strength: Math.sqrt(re * re + im * im) / count };
}

/** One of each pair ±v, with two or more terms: a single term shows uneven values, not a tie between them. */
function forEachVector(reach: number, visit: (vector: Vector) => void): void {
  for (let c = 0; c <= reach; c++) {
    for (let b = c === 0 ? 1 : -reach; b <= reach; b++) {
      for (let a = -reach; a <= reach; a++) if (a * b !== 0 || a * c !== 0 || b * c !== 0) visit([a, b, c]);
    }
  }
}

/** The planes that show best, if the sample has any that chance would not give. */
export function findPlanes(words: Uint32Array, levels: number): Planes | undefined {
  const triples = words.length - 2;
  if (triples < SIGNIFICANT) return undefined;
  const cosines = Float64Array.from({ length: TURN }, (_, i) => Math.cos((2 * Math.PI * (i + 0.5)) / TURN));
  const screen = Math.min(SCREEN, triples);
  const finalists: { normal: Vector; length: number }[] = [];
  // Past levels / 2, a vector finds only the grid that all values of a coarse source lie on.
  forEachVector(Math.min(REACH, Math.floor(levels / 2)), (normal) => {
    const { strength } = coefficient(words, screen, normal, cosines);
    if (screen * strength ** 2 > 7) finalists.push({ normal, length: Math.hypot(...normal) });
  });
  const shortest = finalists.sort((u, v) => u.length - v.length).slice(0, MOST_FINALISTS);
  const measured = shortest.map(({ normal }) => ({ normal, ...coefficient(words, triples, normal, cosines) }));
  const strongest = Math.max(...measured.map(({ strength }) => strength));
  // Of those about as strong as any, the shortest has its planes farthest apart.
  const best = measured.find(({ strength }) => strength >= 0.9 * strongest);
  if (!best || triples * best.strength ** 2 < SIGNIFICANT) return undefined;

  const [a, b, c] = best.normal;
  const offset = Math.atan2(best.im, best.re) / (2 * Math.PI);
  const nearest = (i: number) =>
    Math.round((a * words[i] + b * words[i + 1] + c * words[i + 2]) / 2 ** 32 - offset);
  const count = new Set(Array.from({ length: triples }, (_, i) => nearest(i))).size;
  return { normal: best.normal, strength: best.strength, count };
}
