import type { Accumulator, Needs, Outcome, Skip, SourceTraits } from "../plugin/test.ts";

/** One bit of every output: bit `shift` of each of `words`. */
export interface BitPlane {
  /** Its number in the output, from 0 for the lowest. */
  bit: number;
  words: Uint32Array;
  shift: number;
}

/** The source's own outputs, exactly and one for each draw, however its words are made. */
export class Outputs {
  /** How many values an output can take. */
  readonly levels: number;
  /** What the source calls its least value. */
  readonly least: bigint;
  /** The first 32 binary digits of each output as a fraction of `levels`. */
  readonly high: Uint32Array;
  /** The next 32, where there are more. */
  readonly low?: Uint32Array;

  constructor(levels: number, least: bigint, high: Uint32Array, low?: Uint32Array) {
    this.levels = levels;
    this.least = least;
    this.high = high;
    this.low = low;
  }

  /** Each two words as one 64-bit output, the low half first. */
  static paired(words: Uint32Array): Outputs {
    const [high, low] = [new Uint32Array(words.length >> 1), new Uint32Array(words.length >> 1)];
    for (let i = 0; i < high.length; i++) {
      low[i] = words[2 * i];
      high[i] = words[2 * i + 1];
    }
    return new Outputs(2 ** 64, 0n, high, low);
  }

  get length(): number {
    return this.high.length;
  }

  /** Bits in an output, where `levels` is a power of two. */
  get width(): number | undefined {
    return widthOf(this.levels);
  }

  /** Output i as a whole number from 0 to levels − 1. */
  at(i: number): bigint {
    const fraction = (BigInt(this.high[i]) << 32n) | BigInt(this.low?.[i] ?? 0);
    return (fraction * BigInt(this.levels) + (1n << 63n)) >> 64n;
  }

  /** The bits that are 0 or 1 equally often in a sound source, to one part in a million, the lowest first. */
  planes(): BitPlane[] {
    const { width, levels, high, low } = this;
    if (width !== undefined) {
      return Array.from({ length: width }, (_, bit) => {
        const digit = width - 1 - bit;
        return { bit, words: digit < 32 || !low ? high : low, shift: 31 - (digit % 32) };
      });
    }
    const offset = Number(BigInt.asUintN(32, this.least));
    const words = high.map(
      (word, i) => Math.round((word / 2 ** 32 + (low?.[i] ?? 0) / 2 ** 64) * levels) + offset,
    );
    // Beyond 2^50 levels a double no longer gives the lowest bits back.
    const bits = Array.from({ length: levels < 2 ** 50 ? 32 : 0 }, (_, bit) => bit);
    return bits
      .filter((bit) => {
        const excess = levels % 2 ** (bit + 1);
        return Math.min(excess, 2 ** (bit + 1) - excess) <= levels * 1e-6;
      })
      .map((bit) => ({ bit, words, shift: bit }));
  }
}

function widthOf(levels: number): number | undefined {
  const width = Math.round(Math.log2(levels));
  return 2 ** width === levels ? width : undefined;
}

/** The levels that a search may rely on: digits beyond the word count only where the source claims them. */
export function outputLevels({ levels, declared, packed, wordBits, wordsPerDraw }: SourceTraits): number {
  if (wordsPerDraw === 2) return 2 ** 64;
  const trusted = packed || widthOf(levels) === undefined || (declared && wordBits === 32);
  return trusted ? levels : Math.min(levels, 2 ** wordBits);
}

function wordsHoldOutputs(source: SourceTraits): boolean {
  return source.wordsPerDraw === 2 || (!source.packed && (widthOf(outputLevels(source)) ?? Infinity) <= 32);
}

/** What `collectOutputs` takes for `count` outputs, or for as few as `fewest` from a short source. `seconds` is the search's time. */
export function outputNeeds(source: SourceTraits, count: number, fewest: number, seconds: number): Needs {
  const stride = source.wordsPerDraw === 2 ? 2 : 1;
  return {
    reads: wordsHoldOutputs(source) ? "words" : "values",
    words: stride * count,
    minWords: stride * Math.min(count, fewest),
    stride,
    memory: 16 * count + 2 ** 22,
    cost: 1 + (seconds * 1e9) / (stride * count),
  };
}

/** An accumulator that keeps the first `count` outputs and hands them to `search`. */
export function collectOutputs(
  source: SourceTraits,
  count: number,
  search: (outputs: Outputs) => Outcome | Skip,
): Accumulator<Uint32Array | Float64Array> {
  const levels = outputLevels(source);
  const width = widthOf(levels);
  const halves = source.wordsPerDraw === 2;
  const high = new Uint32Array(halves ? 2 * count : count);
  const low = halves || (width ?? 64) <= 32 ? undefined : new Uint32Array(count);
  const mask = (digits: number) => (digits >= 32 ? -1 : ~(-1 >>> digits));
  const [highMask, lowMask] = [mask(width ?? 64), mask((width ?? 64) - 32)];
  let kept = 0;
  return {
    update(block) {
      if (block instanceof Uint32Array)
        high.set(highMask === -1 ? block : block.map((word) => word & highMask), kept);
      else {
        for (let i = 0; i < block.length; i++) {
          const scaled = block[i] * 2 ** 32;
          high[kept + i] = scaled & highMask;
          if (low) low[kept + i] = ((scaled - Math.floor(scaled)) * 2 ** 32) & lowMask;
        }
      }
      kept += block.length;
    },
    finish() {
      const words = high.subarray(0, kept);
      if (halves) return search(Outputs.paired(words));
      return search(new Outputs(levels, source.low ?? 0n, words, low?.subarray(0, kept)));
    },
  };
}
