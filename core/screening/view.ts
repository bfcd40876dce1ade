import { formatCount } from "../format.ts";
import type { ParamSchema } from "../plugin/params.ts";
import { MAX_BLOCK, type Reads, type SourceTraits } from "../plugin/test.ts";
import converter from "./integers.wasm.ts";

/** Below this, a draw has too few bits for tests of its bits to beat tests of packed words. */
const LEAST_OWN_BITS = 12;
/** A packed source is asked for at least this many words, if the test wants them, so that every law holds. */
const LEAST_PACKED_WORDS = 2 ** 18;

/** A source as whole numbers from 0 to `levels` − 1, all equally likely: its own draws where they suit, else its words. */
export interface DrawView {
  reads: Reads;
  levels: number;
  /** log2 of `levels`; whole in a `bitView`. */
  bits: number;
  /** Whether each number is packed from several draws, so that a finding cannot point at one output. */
  packed: boolean;
  /** What findings call the numbers: "draws", "words" or "packed words". */
  unit: string;
  /** How many numbers about `samples` draws make, as a multiple of `stride`. */
  count(samples: number, stride?: number): number;
  /** The numbers of a block, good until the next call of any view. */
  numbers(block: Uint32Array | Float64Array): Uint32Array;
  /** A number as the source's user knows it. */
  label(number: number): string;
}

/** The `samples` parameter of a test that reads through a view. */
export const viewSamples = {
  type: "integer",
  minimum: 2 ** 14,
  maximum: 2 ** 30,
  description: "Words to read; from a source whose words are packed, about this many draws",
} as const satisfies ParamSchema;

/** For tests of bits: the source's own draws if each is 12 to 29 whole bits, else the claimed bits of its words. */
export function bitView(source: SourceTraits): DrawView {
  const bits = Math.log2(source.levels);
  return viewOf(
    source,
    source.packed && bits >= LEAST_OWN_BITS && bits < 32 && 2 ** Math.round(bits) === source.levels,
  );
}

/** For tests of values: the source's own draws if they take from `leastLevels` to 2^32 values, else its words. */
export function valueView(source: SourceTraits, leastLevels = 2): DrawView {
  const { levels, packed, wordBits } = source;
  return viewOf(source, levels >= leastLevels && levels <= 2 ** 32 && (packed || levels !== 2 ** wordBits));
}

function viewOf(source: SourceTraits, own: boolean): DrawView {
  const levels = own ? source.levels : 2 ** source.wordBits;
  const packed = source.packed && !own;
  const whole = !packed && levels === source.levels;
  return {
    reads: own ? "values" : "words",
    levels,
    bits: Math.log2(levels),
    packed,
    unit: packed ? "packed words" : whole ? "draws" : "words",
    count(samples, stride = 1) {
      const words = Math.max(samples * source.wordsPerDraw, LEAST_PACKED_WORDS);
      return Math.floor((packed ? Math.min(samples, words) : samples) / stride) * stride;
    },
    numbers(block) {
      if (block instanceof Uint32Array && source.wordBits === 32) return block;
      return (convert ??= createConverter())(block, levels);
    },
    label(number) {
      if (whole && source.low !== undefined) return formatCount(source.low + BigInt(number));
      return whole && number > 0 ? `${formatCount(number)}/${formatCount(levels)}` : formatCount(number);
    },
  };
}

/** One kernel serves every view on the thread. */
let convert: ReturnType<typeof createConverter> | undefined;

function createConverter() {
  const kernel = converter();
  const valuesAt = kernel.allocate(8 * MAX_BLOCK);
  const numbersAt = kernel.allocate(4 * MAX_BLOCK);
  const values = kernel.view(Float64Array, valuesAt, MAX_BLOCK);
  const numbers = kernel.view(Uint32Array, numbersAt, MAX_BLOCK);
  return (block: Uint32Array | Float64Array, levels: number) => {
    if (block instanceof Uint32Array) {
      numbers.set(block);
      kernel.call.shiftWords(numbersAt, block.length, Math.clz32(levels - 1));
    } else {
      values.set(block);
      kernel.call.scaleValues(valuesAt, block.length, levels, numbersAt);
    }
    return numbers.subarray(0, block.length);
  };
}
