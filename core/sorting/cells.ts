import { MAX_BLOCK } from "../plugin/test.ts";
import createKernel from "./cells.wasm.ts";
import { droppedBits } from "./kept-bits.ts";

/** Points of `dimensions` successive numbers, in a cube whose every side is cut into `divisions`. */
export interface Grid {
  skipBits: number;
  divisions: number;
  dimensions: number;
}

/** Room for the words that lead into a block. */
const HISTORY = 64;

export function cellCount({ divisions, dimensions }: Grid): bigint {
  return BigInt(divisions) ** BigInt(dimensions);
}

/** The bits that the numbers below `count` take. */
export function bitsBelow(count: bigint | number): number {
  return (BigInt(count) - 1n).toString(2).length;
}

/**
 * The leading bits of a word that make the cells even enough: the variance of a cell's chance, over its squared mean,
 * is then at most `tolerance`. More than 32 if no word does.
 */
export function gridBits({ skipBits, divisions, dimensions }: Grid, tolerance: number): number {
  for (let bits = bitsBelow(divisions); ; bits++) {
    const perDivision = 2 ** bits / divisions;
    const fuller = perDivision % 1;
    if ((dimensions * fuller * (1 - fuller)) / perDivision ** 2 <= tolerance) return skipBits + bits;
  }
}

/** Says why words cannot be mapped to this grid's cells within `gridBits`' tolerance. */
export function checkGrid(grid: Grid, tolerance: number): string | undefined {
  const { skipBits, divisions, dimensions } = grid;
  if (cellCount(grid) > 1n << 64n)
    return `divisions^dimensions must be at most 2^64 (got ${divisions}^${dimensions})`;
  if (gridBits(grid, tolerance) <= 32) return undefined;
  return `the ${32 - skipBits} bits left after skipBits ${skipBits} cannot be cut evenly into ${divisions} divisions: skip fewer bits, or use a power of two up to 2^${32 - skipBits}`;
}

/** The grid as a finding names it. */
export function describeGrid({ skipBits, divisions, dimensions }: Grid): string {
  const bits = Math.log2(divisions);
  const numbers = dimensions === 1 ? "single numbers" : `${dimensions} successive numbers`;
  if (!Number.isInteger(bits)) {
    return `${numbers} in ${divisions} divisions${droppedBits(skipBits)}`;
  }
  const range = bits === 1 ? `bit ${skipBits + 1}` : `bits ${skipBits + 1} to ${skipBits + bits}`;
  return `${range} (from the top) of ${numbers}`;
}

/** Numbers the cells that points fall in. An answer is good until the next call; a block has at most `MAX_BLOCK` words. */
export class Cells {
  private readonly kernel = createKernel();
  private readonly wordsAt = this.kernel.allocate(4 * (HISTORY + MAX_BLOCK)) + 4 * HISTORY;
  private readonly cellsAt = this.kernel.allocate(8 * (8 + MAX_BLOCK)) + 64;
  private readonly words = this.kernel.view(Uint32Array, this.wordsAt - 4 * HISTORY, HISTORY + MAX_BLOCK);
  private readonly cells = this.kernel.view(BigUint64Array, this.cellsAt - 8, 1 + MAX_BLOCK);
  private readonly grid: Grid;
  /** Of one coordinate, if `divisions` is a power of two; else 0. */
  private readonly bits: number;
  /** The first words of an overlapping reading, which also end it. */
  private opening: number[] = [];
  private lastCount = 0;

  constructor(grid: Grid) {
    this.grid = grid;
    const bits = bitsBelow(grid.divisions);
    this.bits = 2 ** bits === grid.divisions ? bits : 0;
  }

  /** One cell for every `dimensions` words. */
  disjoint(words: Uint32Array): BigUint64Array {
    const { skipBits, divisions, dimensions } = this.grid;
    const { call } = this.kernel;
    const count = Math.floor(words.length / dimensions);
    this.words.set(words, HISTORY);
    if (this.bits && dimensions === 2) call.binaryPairs(this.wordsAt, count, skipBits, this.bits, this.cellsAt);
    else if (this.bits) call.binary(this.wordsAt, count, dimensions, skipBits, this.bits, this.cellsAt);
    else call.disjoint(this.wordsAt, count, dimensions, skipBits, divisions, this.cellsAt);
    return this.cells.subarray(1, 1 + count);
  }

  /** One cell for every word that ends a point, going on from the last block. */
  overlapping(words: Uint32Array): BigUint64Array {
    const { skipBits, divisions, dimensions } = this.grid;
    const { call } = this.kernel;
    const early = Math.min(words.length, dimensions - 1 - this.opening.length);
    for (let i = 0; i < early; i++) this.opening.push(words[i]);
    this.words.copyWithin(0, this.lastCount, this.lastCount + HISTORY);
    this.cells.copyWithin(0, this.lastCount, this.lastCount + 1);
    this.words.set(words, HISTORY);
    const count = (this.lastCount = words.length);
    if (this.bits) call.binaryOverlapping(this.wordsAt, count, dimensions, skipBits, this.bits, this.cellsAt);
    else call.overlapping(this.wordsAt, count, dimensions, skipBits, divisions, this.cellsAt);
    return this.cells.subarray(1 + early, 1 + count);
  }

  /** Ends an overlapping reading with the points that wrap round to its start, so that n words make n points. */
  wrapAround(): BigUint64Array {
    const cells = this.overlapping(Uint32Array.from(this.opening));
    this.opening = [];
    return cells;
  }
}
