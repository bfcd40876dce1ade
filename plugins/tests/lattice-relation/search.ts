import { RelationLattice } from "./lattice.ts";

/** Further equations allowed for completing a basis once one relation holds. */
const COMPLETION = 6;
const SHORTEST = 3;

/** Numbers in which to look, as fractions of 2^32. */
export interface View {
  /** What they are, as the subject of a sentence. */
  subject: string;
  numbers: Uint32Array;
  /** How many of their leading bits are taken to follow the law. */
  precision: number;
}

export interface Relation {
  weights: Int32Array;
  /** The furthest that the weighted sum strayed from its first value, as a fraction of the range. */
  error: number;
}

/** Outputs that the search itself may read; relations are confirmed on the rest. */
export const searchedBy = (terms: number) => 2 * terms + COMPLETION;

/** Independent relations between `terms` successive numbers, the shortest first: at most `terms` of them. */
export function findRelations({ numbers, precision }: View, terms: number): Relation[] {
  // Differences leave out the increment, which would make each sum an unknown constant.
  const differences = Int32Array.from({ length: searchedBy(terms) }, (_, n) => numbers[n + 1] - numbers[n]);
  const further = numbers.subarray(differences.length + 1);
  const lattice = new RelationLattice(terms, terms + COMPLETION, 2 ** (32 - precision));
  let best: Relation[] = [];
  for (let n = 0; n < terms + (best.length ? COMPLETION : 0) && best.length < terms; n++) {
    lattice.add(differences, n);
    // Relations that hold are the shortest rows, so the rest are worth trying only once one of those does.
    const holding = (count: number) =>
      lattice.weights(count).flatMap((weights) => confirm(weights, further) ?? []);
    const held = holding(SHORTEST).length > 0 ? holding(Infinity) : [];
    if (held.length >= best.length) best = held;
  }
  return best;
}

function confirm(weights: Int32Array, numbers: Uint32Array): Relation | undefined {
  // A weight that wipes out its own term shows only that the numbers lie on a grid, as those of any narrow source do.
  let last = weights.length - 1;
  while (last >= 0 && weights[last] === 0) last--;
  if (last < 0 || straying(weights.subarray(last, last + 1), numbers.subarray(0, 64)) !== undefined)
    return undefined;
  const error = straying(weights, numbers);
  return error === undefined ? undefined : { weights, error };
}

/** Undefined as soon as the sum strays by an eighth of the range. */
function straying(weights: Int32Array, numbers: Uint32Array): number | undefined {
  let [first, furthest] = [0, 0];
  for (let n = 0; n + weights.length <= numbers.length; n++) {
    let sum = 0;
    for (let i = 0; i < weights.length; i++) sum = (sum + Math.imul(weights[i], numbers[n + i])) | 0;
    if (n === 0) first = sum;
    furthest = Math.max(furthest, Math.abs((sum - first) | 0));
    if (furthest >= 2 ** 29) return undefined;
  }
  return furthest / 2 ** 32;
}
