import { collectOutputs, defineTest, outputNeeds, Outputs, type Outcome } from "@rngcrush/core";
import { searchCarry } from "./carry.ts";
import { searchLowBits, searchProducts } from "./low-bits.ts";
import { Meeting, type Family } from "./meet.ts";
import { CHECKED, FEWEST, MIN_LEVELS, outcomeOf, verify, type Law } from "./relation.ts";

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
    law: `A recurrence must hold for at least ${FEWEST} outputs in a row, and is checked on up to ${CHECKED}. For a sound source it holds at each with probability at most 1/2.`,
    valid:
      "With L = `maxLag` and outputs of 32 bits, the lags reach L for two terms, √L for four, L/2 for eight if the lowest bit is given, L/32 for two with rotation of the terms or of the sum, L/1024 with both, and L/4 for multiply-with-carry. They reach less far for narrower outputs and short sources. Below 64 values, only xor and × are found.",
    catches:
      "Lagged-Fibonacci generators (such as glibc's `random` and Knuth's subtractive one), add-with-carry, subtract-with-borrow, shift registers on words, RANROT, and multiply-with-carry with a long lag.",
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
    ...outputNeeds(source, maxLag + CHECKED, FEWEST + 32, 1e-6 * maxLag),
    memory: 80 * maxLag + 2 ** 22,
  }),
  start: ({ maxLag }, source) => collectOutputs(source, maxLag + CHECKED, (outputs) => search(outputs, maxLag)),
});

function search(outputs: Outputs, maxLag: number): Outcome {
  const { width, levels } = outputs;
  const canTurn = width !== undefined && (width <= 32 || width === 64);
  const law =
    searchRepeat(outputs) ??
    searchLowBits(outputs, Math.min(maxLag >> 1, MAX_LOW_BIT_LAG)) ??
    (levels >= MIN_LEVELS ? meet(outputs, canTurn ? [...SUMS, ...ROTATIONS] : SUMS, maxLag) : undefined) ??
    (width === undefined ? searchProducts(outputs) : undefined) ??
    (levels >= 256 && levels <= 2 ** 32 ? searchCarry(outputs, maxLag >> 2) : undefined);
  if (law) return outcomeOf(law);
  if (width !== 32) return NOTHING;
  // Sums of 64-bit outputs show in their halves, with a carry. Only rotations need the halves joined.
  const paired = Outputs.paired(outputs.high.subarray(0, 2 * (CHECKED + (maxLag >> 6))));
  const wide = meet(paired, ROTATIONS.slice(0, 3), maxLag >> 2);
  return wide ? outcomeOf(wide, "Read as 64-bit outputs, ") : NOTHING;
}

function meet(outputs: Outputs, families: Family[], maxLag: number): Law | undefined {
  const meeting = new Meeting(maxLag);
  return families.reduce<Law | undefined>((law, family) => law ?? meeting.search(outputs, family), undefined);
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
