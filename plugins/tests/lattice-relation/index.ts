import {
  collectOutputs,
  defineTest,
  formatCount,
  formatInteger,
  formatSum,
  isPowerOfTwo,
  outputLevels,
  outputNeeds,
  type Outcome,
  type Outputs,
} from "@rngcrush/core";
import { multiplierOf } from "./multiplier.ts";
import { findRelations, searchedBy, type Relation, type View } from "./search.ts";

/** Outputs on which a relation is confirmed, and the fewest that will do. */
const CHECKED = 1000;
const FEWEST = 128;
/** A relation with more terms than this is not written out. */
const SHOWN_TERMS = 5;

/** Twice as many, since one view takes every second output. */
const outputsFor = (terms: number, checked: number) => 2 * (searchedBy(terms) + terms + checked);

export default defineTest({
  id: "lattice-relation",
  summary: "Small whole weights that make a sum of successive outputs constant",
  about: {
    statistic:
      "None: an exact search. Lattice reduction on the first outputs proposes small whole weights c for which c₀·u[n] + c₁·u[n+1] + … is constant modulo 1, over `terms` outputs u in [0, 1). It looks at the leading 32 bits, at the leading 16 and 8 for generators that follow their law only roughly or pack several outputs into a word, and at the lowest bits. Where a full set of such relations holds, the multiplier and modulus are solved from it.",
    law: `A relation must then keep the sum within 1/8 of its first value on all further outputs, at least ${FEWEST}. For a sound source each does so with probability at most 1/2.`,
    valid:
      "Outputs of b bits, at most 32, reveal a state of up to about 0.4·b·`terms` bits. The time grows as the fourth power of `terms`.",
    catches:
      "Linear congruential, multiple recursive and multiply-with-carry generators of any modulus, whole or truncated, and sums of them.",
    meaning:
      "Successive outputs lie on a family of parallel planes, so the stream is predictable. The smaller the weights and the fewer the terms, the wider the gaps between the planes, and the sooner a simulation will notice.",
    remarks:
      "Every generator of these families has such relations, the best ones included: from about 28 `terms` on it finds MRG32k3a's. A multiplicative generator modulo 2^k has the lattice of modulus 2^(k−1) or less. `facts.weights` holds the shortest relation found, the oldest term first.",
    source:
      'Marsaglia, "Random numbers fall mainly in the planes" (1968); Stern, "Secret linear congruential generators are not cryptographically secure" (1987)',
  },
  params: {
    terms: {
      type: "integer",
      minimum: 2,
      maximum: 64,
      default: 20,
      description: "Successive outputs that a relation may span",
    },
  },
  reads: "either",
  needs({ terms }, source) {
    if (outputLevels(source) < 32)
      return { skip: "it needs outputs of at least 5 bits: test the generator's raw output" };
    return outputNeeds(source, outputsFor(terms, CHECKED), outputsFor(terms, FEWEST), 0.01 + 8e-8 * terms ** 4);
  },
  start: ({ terms }, source) =>
    collectOutputs(source, outputsFor(terms, CHECKED), (outputs) => search(outputs, terms)),
});

function search(outputs: Outputs, terms: number): Outcome {
  let planes: Outcome | undefined;
  for (const views of viewsOf(outputs)) {
    // The first view of a group decides; a later one, where it holds too, tells more.
    let outcome: Outcome | undefined;
    for (const view of views) {
      const relations = findRelations(view, terms);
      if (relations.length === 0) break;
      const described = describe(view, relations, terms);
      if ((described.insight ?? 0) >= (outcome?.insight ?? 0)) outcome = described;
    }
    // A view that takes noise for digits may show a relation, yet too few to name the generator as a coarser one can.
    if (outcome?.insight === 4) return outcome;
    planes ??= outcome;
  }
  return planes ?? { statistics: [], facts: { weights: null } };
}

function viewsOf({ high, low, width, levels }: Outputs): View[][] {
  const precision = Math.min(32, Math.log2(levels));
  const whole = { subject: "The outputs", numbers: high, precision };
  // Every second output of a congruential generator is one too, and these are the high halves of a 64-bit one.
  const odd = { subject: "The outputs at odd places", numbers: high.filter((_, i) => i % 2 === 1), precision };
  const groups = [width === 32 ? [odd, whole] : [whole]];
  for (const bits of [16, 8].filter((each) => each + 4 < precision)) {
    groups.push([{ subject: `The leading ${bits} bits`, numbers: high, precision: bits }]);
  }
  if (width === 64 && low) groups.push([{ subject: "The low 32 bits", numbers: low, precision }]);
  else if (width !== undefined && width > 20 && width <= 32) {
    groups.push([
      { subject: "The low 16 bits", numbers: high.map((word) => word << (width - 16)), precision: 16 },
    ]);
  }
  return groups;
}

function describe({ subject, numbers }: View, relations: Relation[], terms: number): Outcome {
  const [{ weights, error }] = relations;
  const used = weights.subarray(weights.findIndex(Boolean), weights.findLastIndex(Boolean) + 1);
  const signed = Array.from(used, (weight) => weight * Math.sign(used[used.length - 1]) || 0);
  const checked = `checked on ${formatCount(numbers.length - searchedBy(terms) - 1)} further outputs`;
  const outcome = { statistics: [], flawed: true, facts: { weights: signed, error } };
  const law = relations.length === terms ? multiplierOf(relations.map((each) => each.weights)) : undefined;
  if (law && law.a > 1n) {
    const { a, m } = law;
    const base = (m + 1n) / a;
    const isCarry = (m + 1n) % a === 0n && base >= 256n && isPowerOfTwo(base) && !isPowerOfTwo(m + 1n);
    const kind = isCarry ? `, which is multiply-with-carry in base ${formatInteger(base)}` : "";
    return {
      ...outcome,
      facts: { ...outcome.facts, a: String(a), m: String(m) },
      finding: `${subject} lie on the lattice of an LCG with a = ${a}, m = ${formatInteger(m)}${kind} (${checked}).`,
      insight: 4,
    };
  }
  const named = signed
    .map((weight, i) => ({ weight, text: i ? `u[n+${i}]` : "u[n]" }))
    .filter(({ weight }) => weight);
  const sum =
    named.length <= SHOWN_TERMS
      ? formatSum(named)
      : `a sum of ${signed.length} successive ones, with whole weights of at most ${formatCount(Math.max(...signed.map(Math.abs)))},`;
  const closeness = error === 0 ? "" : ` to within ${(1.05 * error).toPrecision(2)}`;
  return {
    ...outcome,
    finding: `${subject}, as fractions u of their range, lie on parallel planes: ${sum} is constant modulo 1${closeness} (${checked}).`,
    insight: 3,
  };
}
