import { formatCount, formatInteger, formatSum, mod, type Outcome, type Outputs } from "@rngcrush/core";

/** A law must hold at this many places in a row, and is checked at no more than `CHECKED`. */
export const FEWEST = 256;
export const CHECKED = 1024;
/** Below this many values a wrong sum is too often within a carry of the right one. */
export const MIN_LEVELS = 64;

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
  checked: number;
}

/** The leading 32 bits of output i, rotated left within its own width. */
export function leading({ high, low }: Outputs, width: number, i: number, turn: number): number {
  const word = high[i];
  if (turn === 0) return word | 0;
  if (!low) return ((word << turn) | (word >>> (width - turn))) & (-1 << (32 - width));
  if (turn === 32) return low[i] | 0;
  return turn < 32 ? (word << turn) | (low[i] >>> (32 - turn)) : (low[i] << turn) | (word >>> (64 - turn));
}

/** How far a sum of `taps` terms may stray, in units of 2^−32: a carry, and the dropped digits of every term. */
export function tolerance({ levels }: Outputs, taps: number): number {
  return Math.ceil((taps + 2) * Math.max(1, 2 ** 32 / levels));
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
  const checked = confirmed(outputs.length, reach, (n) => Math.abs((remainder(n) - last) | 0) <= slack);
  return checked === undefined
    ? undefined
    : describe(outputs, { operation, turn, terms: merged(terms, operation) }, checked);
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

function describe(outputs: Outputs, relation: Relation, checked: number): Law {
  const { operation, turn, terms } = relation;
  const width = outputs.width ?? 0;
  const { constant, spread } = leftOver(outputs, relation, checked);
  const rotated = (text: string, by: number) => (by ? `rotl(${text}, ${by})` : text);
  const named = terms.map(({ lag, turn: by, weight }) => ({ weight, text: rotated(`x[n−${lag}]`, by) }));
  const isNear = spread > 0n && constant * constant <= (spread + 2n) ** 2n;
  const shown =
    constant === 0n || isNear ? [] : [{ weight: constant < 0n ? -1 : 1, text: String(constant).replace("-", "") }];
  const parts = [...named, ...shown];
  const sum = operation === "xor" ? parts.map(({ text }) => text).join(" xor ") : formatSum(parts);
  const modulus = operation === "xor" ? "" : ` mod ${formatInteger(modulusOf(outputs))}`;
  const slack =
    spread === 0n
      ? ""
      : spread <= 8n
        ? ", give or take a carry"
        : ", in the leading 32 bits and give or take a carry";
  return {
    formula: `x[n] = ${rotated(sum || "0", turn && width - turn)}${modulus}${operation === "xor" && slack ? " in the leading 32 bits" : slack}`,
    checked,
    facts: { operation, lags: terms.map(({ lag }) => lag), exact: spread === 0n },
    // With fewer than two terms it is a cycle or a counter, which other tests put better.
    insight: terms.length < 2 ? 1 : spread <= 8n ? 4 : 3,
  };
}

/** The least of what the relation leaves over, and how far that varies. */
function leftOver(outputs: Outputs, { operation, turn, terms }: Relation, checked: number) {
  const [modulus, width] = [modulusOf(outputs), outputs.width ?? 0];
  function value(i: number, by: number): bigint {
    const x = valueAt(outputs, i);
    return by ? BigInt.asUintN(width, (x << BigInt(by)) | (x >> BigInt(width - by))) : x;
  }
  const centred = (x: bigint) => mod(x + modulus / 2n, modulus) - modulus / 2n;
  const rests = Array.from({ length: checked }, (_, back) => {
    const n = outputs.length - 1 - back;
    return terms.reduce(
      (rest, { lag, turn: by, weight }) => {
        return operation === "xor" ? rest ^ value(n - lag, by) : rest - BigInt(weight) * value(n - lag, by);
      },
      value(n, turn),
    );
  });
  const offsets = rests.map((rest) => centred(rest - rests[0]));
  const [least, most] = [offsets.reduce((a, b) => (a < b ? a : b)), offsets.reduce((a, b) => (a > b ? a : b))];
  return { constant: operation === "xor" ? rests[0] : centred(rests[0] + least), spread: most - least };
}

export function outcomeOf({ formula, checked, facts, insight }: Law, opening = ""): Outcome {
  const finding = `${opening}${formula} (checked on ${formatCount(checked)} outputs in a row).`;
  return { statistics: [], flawed: true, facts, finding, insight };
}
