import type { Draws } from "../plugin/generator.ts";
import { MAX_BLOCK, type SeededStream, type SourceTraits, type Subject } from "../plugin/test.ts";
import { createConverter, type Conversion } from "../source/convert.ts";
import { allocateDraws } from "../source/domain.ts";
import type { DrawReader, Layout } from "../source/types.ts";

export interface Readable {
  layout: Layout;
  conversion: Conversion;
  traits: SourceTraits;
  seed?: bigint;
}

/** What an inspection may do with the generator behind a reader. */
export function subjectOf(source: Readable, reader: DrawReader | undefined): Subject {
  const subject: Subject = { source: source.traits, seed: source.seed };
  if (!reader?.reseed || source.traits.seedBits === undefined) return subject;
  const scratch = allocateDraws(source.layout, MAX_BLOCK);
  subject.open = (seed) => {
    const reseeded = reader.reseed?.(seed);
    return reseeded && pullStream(source, reseeded, scratch);
  };
  return subject;
}

/** Draws no more than it is asked for, so that thousands of seeds can each give a few values. */
export function pullStream(source: Readable, reader: DrawReader, scratch: Draws): SeededStream {
  const converter = createConverter(source.conversion);
  let spare: Draws = new Uint32Array(0);
  function take<Block extends Draws>(into: Block, perDraw: number, convert: (draws: Draws) => Draws): Block {
    let filled = 0;
    // Packing rejects some draws, and a stuck source may be rejected for ever.
    for (let idle = 0; filled < into.length && idle < 1000;) {
      if (spare.length === 0) {
        const draws = Math.min(MAX_BLOCK, Math.ceil((into.length - filled) / perDraw));
        const read = reader.read(scratch.subarray(0, draws * source.layout.width));
        if (read === 0) break;
        spare = convert(scratch.subarray(0, read));
      }
      const count = Math.min(spare.length, into.length - filled);
      into.set(spare.subarray(0, count), filled);
      spare = spare.slice(count);
      filled += count;
      idle = count === 0 ? idle + 1 : 0;
    }
    return into.subarray(0, filled) as Block;
  }
  return {
    words: (count) => take(new Uint32Array(count), source.traits.wordsPerDraw, (draws) => converter.words(draws)),
    values: (count) => take(new Float64Array(count), 1, (draws) => converter.values(draws)),
  };
}
