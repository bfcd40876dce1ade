import { abs, formatCount, formatInteger, formatSum, mod, type Outcome, type Outputs } from "@rngcrush/core";

/** A law must hold at this many places in a row, and is checked at no more than `CHECKED`. */
export const FEWEST = 256;
export const CHECKED = 1024;
/** From this many values on, a law that holds at a sixteenth of the places is beyond chance too. */
export const PARTIAL_LEVELS = 2 ** 16;
/** Below this many values a wrong sum is too often within a carry of the right one. */
export const MIN_LEVELS = 64;

/** A law that strays by no more than this holds for the whole output, not only for its leading bits. */
const SMALL = 64n;

/** weight · x[n − lag], rotated left by `turn` bits. */
export interface Term {
  lag: number;
  turn: number;
  weight: number;
}

/** x[n], rotated left by `turn` bits, is the sum or the xor of the terms and a constant. */
export interface Relation {
  operation: "+" | "xor";
  turn: number;
  terms: Term[];
}

/** A law that was checked, in the words and facts of the result. */
export interface Law extends Pick<Outcome, "facts" | "insight"> {
  formula: string;
  /** Outputs at which it held: in a row, or else among so many. */
  checked: number;
  among?: number;
}

/** The leading 32 bits of output i, rotated left within its own width. */
export function leading({ high, low }: Outputs, width: number, i: number, turn: number): number {
  const word = high[i];
  if (turn === 0) return word | 0;
  if (!low) return ((word << turn) | (word >>> (width - turn))) & (-1 << (32 - width));
  if (turn === 32) return low[i] | 0;
  return turn < 32 ? (word << turn) | (low[i] >>> (32 - turn)) : (low[i] << turn) | (word >>> (64 - turn));
}

/**
 * How far a sum of `taps` terms may stray, in units of 2^−32: a carry and the dropped digits of every term, and for
 * wide outputs a modulus just short of their range, such as 2^32 − 5.
 */
export function tolerance({ levels }: Outputs, taps: number): number {
  return Math.ceil((taps + 2 + (levels >= 2 ** 30 ? 20 : 0)) * Math.max(1, 2 ** 32 / levels));
}

/** At how many of the last places `holds` is true without a break, if they are enough. */
export function confirmed(length: number, reach: number, holds: (n: number) => boolean): number | undefined {
  let count = 0;
  while (count < Math.min(CHECKED, length - reach) && holds(length - 1 - count)) count++;
  return count >= FEWEST ? count : undefined;
}

/** Checks a relation on the leading bits, then reads its constant and its slack off the whole outputs. */
export function verify(outputs: Outputs, { operation, turn, terms }: Relation): Law | undefined {
  const width = outputs.width ?? 32;
  function remainder(n: number): number {
    let rest = leading(outputs, width, n, turn);
    for (const term of terms) {
      const value = leading(outputs, width, n - term.lag, term.turn);
      rest = operation === "xor" ? rest ^ value : (rest - term.weight * value) | 0;
    }
    return rest;
  }
  const last = remainder(outputs.length - 1);
  const slack = operation === "xor" ? 0 : tolerance(outputs, terms.length);
  const reach = Math.max(...terms.map(({ lag }) => lag));
  const holds = (n: number) => Math.abs((remainder(n) - last) | 0) <= slack;
  const inRow = confirmed(outputs.length, reach, holds);
  if (inRow === undefined && outputs.levels < PARTIAL_LEVELS) return undefined;
  const among = inRow ?? Math.min(CHECKED, outputs.length - reach);
  const places = Array.from({ length: among }, (_, back) => outputs.length - 1 - back).filter(holds);
  if (places.length < CHECKED / 16) return undefined;
  const law = describe(outputs, { operation, turn, terms: merged(terms, operation) }, places);
  return inRow ? law : { ...law, among, insight: law.insight === 1 ? 1 : 3 };
}

/** Like terms joined, and the longest lag first among those of one sign. */
function merged(terms: Term[], operation: Relation["operation"]): Term[] {
  const joined: Term[] = [];
  for (const term of terms) {
    const like = joined.find(({ lag, turn }) => lag === term.lag && turn === term.turn);
    if (like) like.weight += term.weight;
    else joined.push({ ...term });
  }
  return joined
    .filter(({ weight }) => (operation === "xor" ? weight % 2 : weight) !== 0)
    .toSorted((a, b) => Math.sign(b.weight) - Math.sign(a.weight) || b.lag - a.lag);
}

/** The modulus of a range is its size, or one more for the 1 to m − 1 of a multiplicative generator. */
export function modulusOf({ levels, least }: Outputs): bigint {
  return BigInt(levels) + (least === 1n ? 1n : 0n);
}

export const valueAt = (outputs: Outputs, i: number) => outputs.at(i) + (outputs.least === 1n ? 1n : 0n);

function describe(outputs: Outputs, relation: Relation, places: number[]): Law {
  const { operation, turn, terms } = relation;
  const width = outputs.width ?? 0;
  const { constant, spread } = leftOver(outputs, relation, places);
  const rotated = (text: string, by: number) => (by ? `rotl(${text}, ${by})` : text);
  const named = terms.map(({ lag, turn: by, weight }) => ({ weight, text: rotated(`x[n−${lag}]`, by) }));
  const shown = constant === 0n ? [] : [{ weight: constant < 0n ? -1 : 1, text: String(abs(constant)) }];
  const parts = [...named, ...shown];
  const sum = operation === "xor" ? parts.map(({ text }) => text).join(" xor ") : formatSum(parts);
  const modulus = operation === "xor" ? "" : ` mod ${formatInteger(modulusOf(outputs))}`;
  return {
    formula: `x[n] = ${rotated(sum || "0", turn && width - turn)}${modulus}${slackOf(spread, operation)}`,
    checked: places.length,
    facts: { operation, lags: terms.map(({ lag }) => lag), exact: spread === 0n },
    // With fewer than two terms it is a cycle or a counter, which other tests put better.
    insight: terms.length < 2 ? 1 : spread <= SMALL ? 4 : 3,
  };
}

function slackOf(spread: bigint, operation: Relation["operation"]): string {
  if (spread === 0n) return "";
  if (operation === "xor") return " in the leading 32 bits";
  if (spread > SMALL) return ", in the leading 32 bits and give or take a carry";
  return `, give or take ${spread <= 3n ? "a carry" : spread}`;
}

/** What the relation usually leaves over, and how far that varies. */
function leftOver(outputs: Outputs, { operation, turn, terms }: Relation, places: number[]) {
  const [modulus, width] = [modulusOf(outputs), outputs.width ?? 0];
  function value(i: number, by: number): bigint {
    const x = valueAt(outputs, i);
    return by ? BigInt.asUintN(width, (x << BigInt(by)) | (x >> BigInt(width - by))) : x;
  }
  const centred = (x: bigint) => mod(x + modulus / 2n, modulus) - modulus / 2n;
  const rests = places.map((n) => {
    return terms.reduce(
      (rest, { lag, turn: by, weight }) => {
        return operation === "xor" ? rest ^ value(n - lag, by) : rest - BigInt(weight) * value(n - lag, by);
      },
      value(n, turn),
    );
  });
  if (operation === "xor") return { constant: rests[0], spread: BigInt(rests.some((rest) => rest !== rests[0])) };
  const furthest = (from: bigint) => rests.reduce((most, rest) => max(most, abs(centred(rest - from))), 0n);
  const offsets = rests.map((rest) => centred(rest - rests[0])).toSorted((a, b) => Number(a - b));
  const median = centred(rests[0] + offsets[offsets.length >> 1]);
  const constant = abs(median) <= 2n * furthest(median) ? 0n : median;
  return { constant, spread: furthest(constant) };
}

const max = (a: bigint, b: bigint) => (a > b ? a : b);

export function outcomeOf({ formula, checked, among, facts, insight }: Law, opening = ""): Outcome {
  const grounds = among
    ? `true of ${formatCount(checked)} of the ${formatCount(among)} outputs checked`
    : `checked on ${formatCount(checked)} outputs in a row`;
  return { statistics: [], flawed: true, facts, finding: `${opening}${formula} (${grounds}).`, insight };
}
