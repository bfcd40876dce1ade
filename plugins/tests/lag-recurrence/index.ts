import { collectOutputs, defineTest, outputNeeds, Outputs, type Outcome } from "@rngcrush/core";
import { searchCarry } from "./carry.ts";
import { searchLowBits, searchProducts } from "./low-bits.ts";
import { Meeting, type Family } from "./meet.ts";
import {
  CHECKED,
  FEWEST,
  MIN_LEVELS,
  outcomeOf,
  PARTIAL_LEVELS,
  tolerance,
  verify,
  type Law,
} from "./relation.ts";

/** The search through the lowest bit takes time as the square of this. */
const MAX_LOW_BIT_LAG = 2 ** 18;

const NOTHING: Outcome = { statistics: [], facts: { lags: null } };

const SUMS: Family[] = [{ operation: "+" }, { operation: "+", inPairs: true }];
const ROTATIONS: Family[] = [
  { operation: "+", turnsTerms: true },
  { operation: "+", turnsResult: true },
  { operation: "xor", turnsTerms: true },
  { operation: "+", turnsTerms: true, turnsResult: true },
];

export default defineTest({
  id: "lag-recurrence",
  summary: "An output that is the sum, xor or product of earlier ones",
  about: {
    statistic:
      "None: an exact search, in three ways. The recurrence of the lowest bit names up to 8 lags, which are tried with +, −, xor and ×. A meeting in the middle finds sums that hold only up to a carry or dropped bits, for any modulus, and sums or xors of rotated outputs. Pairs of nearly equal outputs give the multiplier of a multiply-with-carry generator.",
    law: `A recurrence must hold for at least ${FEWEST} outputs in a row, and is checked on up to ${CHECKED}. For a sound source it holds at each with probability at most 1/2. With 65,536 values or more, where that probability is below 1/5,000, holding for ${CHECKED / 16} of them is enough.`,
    valid:
      "With L = `maxLag` and outputs of 32 bits, the lags reach L for two terms, √L for four, L/2 for eight if the lowest bit is given, L/32 for two with rotation of the terms or of the sum, L/1024 with both, L/8 for two beneath an added counter, 5·√L for two in the leading 16 bits alone, and L/4 for multiply-with-carry. They reach less far for narrower outputs and short sources. Below 64 values, only xor and × are found.",
    catches:
      "Lagged-Fibonacci generators (such as glibc's `random` and Knuth's subtractive one), add-with-carry, subtract-with-borrow, shift registers on words, RANROT, and multiply-with-carry with a long lag; those with short lags also where batches are reversed or thinned out.",
    meaning:
      "Each output is fixed by a few earlier ones, so the stream is predictable. Random walks, cluster simulations and anything else that combines outputs at those distances can be biased.",
    remarks:
      "A product is found only if the outputs include its low bits. A 32-bit stream is also tried as 64-bit outputs in halves, the low one first.",
    source:
      'Marsaglia and Zaman, "A new class of random number generators" (1991); Couture and L\'Ecuyer, "Distribution properties of multiply-with-carry random number generators" (1997)',
  },
  params: {
    maxLag: {
      type: "integer",
      minimum: 64,
      maximum: 2 ** 23,
      default: 65536,
      description: "The longest lag of a recurrence with two terms",
    },
  },
  reads: "either",
  needs: ({ maxLag }, source) => ({
    ...outputNeeds(source, maxLag + CHECKED, FEWEST + 32, maxLag * (8e-7 + 2e-12 * maxLag)),
    memory: 80 * maxLag + 2 ** 22,
  }),
  start: ({ maxLag }, source) => collectOutputs(source, maxLag + CHECKED, (outputs) => search(outputs, maxLag)),
});

function search(outputs: Outputs, maxLag: number): Outcome {
  const { width, levels } = outputs;
  const canTurn = width !== undefined && (width <= 32 || width === 64);
  const repeat = searchRepeat(outputs);
  if (repeat || isCrowded(outputs)) return repeat ? outcomeOf(repeat) : NOTHING;
  const law =
    searchLowBits(outputs, Math.min(maxLag >> 1, MAX_LOW_BIT_LAG)) ??
    (levels >= MIN_LEVELS ? meet([outputs], canTurn ? [...SUMS, ...ROTATIONS] : SUMS, maxLag) : undefined) ??
    (width === undefined ? searchProducts(outputs) : undefined) ??
    (levels >= 256 && levels <= 2 ** 32 ? searchCarry(outputs, maxLag >> 2) : undefined) ??
    (levels >= PARTIAL_LEVELS
      ? meet(earlierEnds(outputs), [SUMS[0], ...ROTATIONS.slice(0, canTurn ? 2 : 0)], maxLag >> 5)
      : undefined);
  if (law) return outcomeOf(law);
  // A counter that is added to the outputs, as in a Weyl sequence, drops out of their differences.
  const hidden =
    levels >= 4 * MIN_LEVELS && meet([differences(outputs, CHECKED + (maxLag >> 3))], SUMS, maxLag >> 3);
  const digits = levels > 2 ** 32 ? "leading 32 bits of the " : "";
  if (hidden) return outcomeOf(ofPart(hidden), `The differences x of the ${digits}outputs obey `);
  const coarse = (width ?? 0) >= 20 && searchLeadingHalves(outputs, maxLag);
  if (coarse) return outcomeOf(ofPart(coarse), "The leading 16 bits x of the outputs obey ");
  if (width !== 32) return NOTHING;
  // Sums of 64-bit outputs show in their halves, with a carry. Only rotations need the halves joined.
  const paired = Outputs.paired(outputs.high.subarray(0, 2 * (CHECKED + (maxLag >> 6))));
  const wide = meet([paired], ROTATIONS.slice(0, 3), maxLag >> 2);
  return wide ? outcomeOf(wide, "Read as 64-bit outputs, ") : NOTHING;
}

/** A law of something made from the outputs does not name the generator. */
const ofPart = (law: Law): Law => ({ ...law, insight: law.insight === 1 ? 1 : 3 });

/** Tempering, or a second output in the same word, may leave a law in the leading 16 bits alone. */
function searchLeadingHalves({ high }: Outputs, maxLag: number): Law | undefined {
  const last = high.subarray(-CHECKED - Math.ceil(6 * Math.sqrt(maxLag)));
  const halves = new Outputs(
    2 ** 16,
    0n,
    last.map((word) => word & 0xffff0000),
  );
  return isCrowded(halves) ? undefined : meet([halves], [SUMS[0]], maxLag);
}

/** Of the last `count` outputs. */
function differences({ levels, high }: Outputs, count: number): Outputs {
  const last = high.subarray(-count - 1);
  const steps = last.slice(1);
  for (let i = 0; i < steps.length; i++) steps[i] -= last[i];
  return new Outputs(Math.min(levels, 2 ** 32), 0n, steps);
}

/** A law that always holds, or else the first that often does. */
function meet(views: Outputs[], families: Family[], maxLag: number): Law | undefined {
  const meeting = new Meeting(maxLag);
  let partial: Law | undefined;
  for (const view of views) {
    for (const family of families) {
      const law = meeting.search(view, family);
      if (law && !law.among) return law;
      partial ??= law;
    }
  }
  return partial;
}

/** A meeting looks at the last outputs only. A generator that reverses or thins out its batches obeys its law elsewhere. */
function earlierEnds({ levels, least, high, low }: Outputs): Outputs[] {
  const cuts = [3, 7, 12, 20, 33, 54, 88, 143, 232, 376].filter((cut) => cut < high.length - FEWEST);
  return cuts.map((cut) => new Outputs(levels, least, high.subarray(0, -cut), low?.subarray(0, -cut)));
}

/** Outputs that huddle in a small part of their range obey any sum, give or take a carry. Other tests say what is wrong. */
function isCrowded(outputs: Outputs): boolean {
  const near = 8 * tolerance(outputs, 4);
  const last = outputs.high.subarray(-FEWEST);
  const close = last.filter((word, i) => i > 0 && Math.abs((word - last[i - 1]) | 0) <= near).length;
  return close / FEWEST > (8 * near) / 2 ** 32 + 1 / 16;
}

/** A stream that repeats obeys countless recurrences, and this is the plainest. */
function searchRepeat(outputs: Outputs): Law | undefined {
  const { high } = outputs;
  const last = high.length - 1;
  for (let at = last; (at = high.lastIndexOf(high[last], at - 1)) >= FEWEST;) {
    let same = 1;
    while (same < FEWEST && high[last - same] === high[at - same]) same++;
    if (same === FEWEST)
      return verify(outputs, { operation: "xor", turn: 0, terms: [{ lag: last - at, turn: 0, weight: 1 }] });
  }
  return undefined;
}
