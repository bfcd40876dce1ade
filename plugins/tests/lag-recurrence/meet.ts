import type { Outputs } from "@rngcrush/core";
import meeting from "./meet.wasm.ts";
import { FEWEST, leading, tolerance, verify, type Law, type Relation, type Term } from "./relation.ts";

/** Terms in one call of the kernel, and the matches that it may give. */
const CHUNK = 4096;

/** A kind of relation: x[n] less one term equals another term, or less up to two terms equals up to two more. */
export interface Family {
  operation: Relation["operation"];
  inPairs?: boolean;
  turnsTerms?: boolean;
  turnsResult?: boolean;
}

/**
 * Meets in the middle: every sum of the right side goes in a table, and x[n] less every sum of the left side is
 * looked up in it. Each number is a difference between two places, so that constants drop out.
 */
export class Meeting {
  private readonly kernel = meeting();
  private readonly values: Int32Array;
  private readonly heads: Int32Array;
  private readonly filter: Int32Array;
  private readonly matches: Int32Array;
  private readonly entriesAt: number;
  /** The last outputs: their high words, then as many low ones. */
  private readonly recent: Int32Array;

  /** Room for two signs of each lag up to `maxLag`, and for the absent term among pairs. */
  constructor(maxLag: number) {
    const { kernel } = this;
    const size = 2 * maxLag + 8 * Math.ceil(Math.sqrt(maxLag));
    const buckets = 2 ** Math.round(Math.log2(size / 2));
    const lengths = [size + 1, buckets, buckets, 2 * CHUNK, 2 * (size + 3)];
    const addresses = lengths.map((length) => kernel.allocate(4 * length));
    this.entriesAt = kernel.allocate(8 * (size + 1));
    [this.values, this.heads, this.filter, this.matches, this.recent] = lengths.map((length, i) =>
      kernel.view(Int32Array, addresses[i], length),
    );
  }

  search(outputs: Outputs, family: Family): Law | undefined {
    const { operation, inPairs } = family;
    const { values, heads, matches, kernel } = this;
    const isXor = operation === "xor";
    const slack = isXor ? 0 : tolerance(outputs, inPairs ? 4 : 2);
    const menu = new Menu(outputs, family, slack, values.length - 1);
    const [widest, narrowest] = [Math.clz32(heads.length) + 1, 32 - Math.clz32(2 * slack)];
    const shift = Math.max(widest, narrowest);
    kernel.call.placeFilter(this.filter.fill(0).byteOffset, Math.max(widest - 5, narrowest));
    kernel.call.place(values.byteOffset, heads.fill(0).byteOffset, this.entriesAt, shift, 8 * values.length);
    this.evaluate(outputs, menu);
    const rows = menu.rows();
    for (const { other, first, last } of rows)
      kernel.call.enter(values[other], first, last, (other * (other + 1)) / 2);

    // Only a stream that is nearly constant has this many near misses.
    let patience = 256 + (values.length >> 5);
    for (const turn of menu.turns) {
      for (const { other, first, last } of rows) {
        const rest = menu.change(0, turn, 2) - values[other];
        const count = kernel.call.lookUp(rest, +isXor, slack, first, last, matches.byteOffset, CHUNK);
        for (let k = 0; k < count; k++) {
          const entry = matches[2 * k + 1];
          const chosen = [other, matches[2 * k], ...(inPairs ? pairOf(entry) : [entry])];
          const relation = { operation, turn, terms: chosen.filter(Boolean).map((i) => menu.term(i)) };
          const isLikely = [1, 4].some((back) => Math.abs(menu.remainder(relation, back)) <= slack);
          const law = isLikely ? verify(outputs, relation) : undefined;
          if (law || --patience === 0) return law;
        }
      }
    }
    return undefined;
  }

  private evaluate({ high, low }: Outputs, { lags, width, rotations, signs }: Menu): void {
    const kept = lags + 3;
    this.recent.set(high.subarray(-kept));
    if (low) this.recent.set(low.subarray(-kept), kept);
    const end = this.recent.byteOffset + 4 * (kept - 1);
    for (let first = 1, step = Math.ceil(CHUNK / rotations); first <= lags; first += step) {
      this.kernel.call.evaluate(
        end,
        low ? 4 * kept : 0,
        width,
        rotations,
        signs,
        first,
        Math.min(lags, first + step - 1),
      );
    }
  }
}

/** The terms of a family that a table has room for, numbered from 1 by rising lag. */
class Menu {
  /** The rotations of x[n] itself. */
  readonly turns: number[];
  readonly width: number;
  readonly signs: number;
  readonly rotations: number;
  readonly lags: number;
  private readonly outputs: Outputs;
  private readonly family: Family;

  constructor(outputs: Outputs, family: Family, slack: number, size: number) {
    this.outputs = outputs;
    this.family = family;
    this.width = outputs.width ?? 32;
    this.turns = family.turnsResult ? Array.from({ length: this.width - 1 }, (_, i) => i + 1) : [0];
    this.signs = family.operation === "xor" ? 1 : 2;
    this.rotations = family.turnsTerms ? this.width : 1;
    // Few levels make many sums agree by chance, and each such match must be checked.
    const chance = Math.max(1 / outputs.levels, (2 * slack + 1) / 2 ** 32);
    const sums = Math.min(size / this.turns.length, Math.sqrt(size / 128 / chance / this.turns.length));
    const terms = family.inPairs ? Math.sqrt(2 * sums) - 2 : sums;
    this.lags = Math.max(0, Math.min(Math.floor(terms / this.signs / this.rotations), outputs.length - FEWEST));
  }

  term(i: number): Term {
    const { signs, rotations } = this;
    const unsigned = Math.floor((i - 1) / signs);
    return {
      lag: Math.floor(unsigned / rotations) + 1,
      turn: unsigned % rotations,
      weight: (i - 1) % signs ? -1 : 1,
    };
  }

  /** Every side of a relation, in runs: term `other` with each of the terms `first` to `last`. */
  rows(): { other: number; first: number; last: number }[] {
    const terms = this.lags * this.signs * this.rotations;
    if (this.family.inPairs)
      return Array.from({ length: terms }, (_, i) => ({ other: i + 1, first: 0, last: i + 1 }));
    const run = (k: number) => ({ other: 0, first: k * CHUNK + 1, last: Math.min(terms, (k + 1) * CHUNK) });
    return Array.from({ length: Math.ceil(terms / CHUNK) }, (_, k) => run(k));
  }

  /** How a term differs between the last place and the one `back` before it. */
  change(lag: number, turn: number, back: number): number {
    const { outputs, width } = this;
    const at = outputs.high.length - 1 - lag;
    const now = leading(outputs, width, at, turn);
    const before = leading(outputs, width, at - back, turn);
    return this.signs === 1 ? now ^ before : (now - before) | 0;
  }

  remainder({ turn, terms }: Relation, back: number): number {
    return terms.reduce(
      (rest, term) => {
        const change = this.change(term.lag, term.turn, back);
        return this.signs === 1 ? rest ^ change : (rest - term.weight * change) | 0;
      },
      this.change(0, turn, back),
    );
  }
}

/** The terms i ≥ j whose sum is entry i(i + 1)/2 + j. */
function pairOf(entry: number): number[] {
  const i = Math.floor((Math.sqrt(8 * entry + 1) - 1) / 2);
  return [i, entry - (i * (i + 1)) / 2];
}
