import type { Draws } from "../../plugin/generator.ts";
import { scratch } from "../domain.ts";

/** Takes levels, from 0 to size − 1, and returns the words that they complete. */
export type Packer = (levels: Draws) => Uint32Array;

const WORD = 2 ** 32;
const MOST_SPARE_BITS = 28;
/**
 * Each rejection adds 1 to a debt, and each word repays four times the greatest chance of one. A sound source is over
 * this limit with a chance below e^−85 (Lundberg's inequality); one that lingers among the rejected values soon is.
 */
const DEBT_LIMIT = 40;

/** What is rejected goes untested. That matters less for a few runs of many digits than for the top of a wide range. */
const mostRejected = (group: number) => (group >= 4 ? 1 / 64 : 1 / 256);

/** Joins draws of `bits` bits end to end, the first draw highest. */
export function bitPacker(bits: number): Packer {
  const output = scratch(Uint32Array);
  const state = Int32Array.of(0, 32);
  return (levels) => {
    const words = output(Math.ceil((levels.length * bits) / 32));
    let word = state[0];
    let free = state[1];
    let count = 0;
    for (let i = 0; i < levels.length; i++) {
      const level = levels[i] | 0;
      free -= bits;
      if (free > 0) {
        word |= level << free;
        continue;
      }
      words[count++] = word | (level >>> -free);
      word = free === 0 ? 0 : level << (32 + free);
      free += 32;
    }
    state[0] = word;
    state[1] = free;
    return words.subarray(0, count);
  };
}

export interface Packing {
  /** Draws in a group: as many as fit in a word. */
  group: number;
  /** A group is rejected from this value up. */
  top: number;
  /** Bits put below a group to make a word of it. */
  fill: number;
  /** Values of a filled group that give the same word. */
  share: number;
  wordsPerDraw: number;
}

export function packingOf(size: number): Packing {
  let [group, span, fill] = [1, size, 0];
  for (; span * size <= WORD; span *= size) group++;
  const share = () => Math.floor((span * 2 ** fill) / WORD);
  const accepted = () => (share() * WORD) / (span * 2 ** fill);
  while (accepted() < 1 - mostRejected(group)) fill++;
  const top = Math.ceil((share() * WORD) / 2 ** fill);
  let spareBits = 0;
  for (let bit = 0; 2 ** bit <= top; bit++) {
    if (Math.floor(top / 2 ** bit) % 2) spareBits += (Math.min(bit, MOST_SPARE_BITS) * 2 ** bit) / top;
  }
  return { group, top, fill, share: share(), wordsPerDraw: accepted() / (group * (1 + fill / spareBits)) };
}

/**
 * Makes exactly uniform words from draws of any other size. A group of draws, read as the digits of one number,
 * leads each word, so that a flaw stays where the tests look for it instead of being stirred away. The word's last
 * bits come from an occasional group that is spent on spare bits, and the uneven top of the range is rejected.
 */
export function rangePacker(size: number): Packer {
  const { group, top, fill, share } = packingOf(size);
  const groupsOf = group === 1 ? (levels: Draws) => levels : grouper(size, group);
  const output = scratch(Uint32Array);
  const [fillSize, limit, wholeWords] = [2 ** fill, share * WORD, top - (top % WORD)];
  const repaid = 4 * mostRejected(group);
  const state = new Float64Array(3);
  return (levels) => {
    const groups = groupsOf(levels);
    const words = output(groups.length);
    let spare = state[0];
    let spareBits = state[1] | 0;
    let debt = state[2];
    let count = 0;
    for (let i = 0; i < groups.length; i++) {
      const value = groups[i];
      if (value < top && spareBits < fill) {
        // Below the highest bit in which a value differs from the top, its bits are uniform (Elias, 1972).
        const bits = Math.min(MOST_SPARE_BITS, value < wholeWords ? 32 : 31 - Math.clz32(value ^ top));
        spare += (value & ((1 << bits) - 1)) * (1 << spareBits);
        spareBits += bits;
        if (bits > 0) continue;
      } else if (value < top) {
        const filled = value * fillSize + (spare & (fillSize - 1));
        spare = Math.floor(spare / fillSize);
        spareBits -= fill;
        if (filled < limit) {
          words[count++] = filled / share;
          if (debt > 0) debt -= repaid;
          continue;
        }
      }
      // Rejection must not hide a source that is stuck at the top of its range: the tests get to see that.
      if (++debt > DEBT_LIMIT) words[count++] = WORD - 1;
    }
    state[0] = spare;
    state[1] = spareBits;
    state[2] = debt;
    return words.subarray(0, count);
  };
}

function grouper(size: number, group: number): Packer {
  const output = scratch(Uint32Array);
  const state = Int32Array.of(0, group);
  return (levels) => {
    const groups = output(Math.ceil(levels.length / group));
    let value = state[0];
    let missing = state[1];
    let count = 0;
    for (let i = 0; i < levels.length; i++) {
      value = (Math.imul(value, size) + levels[i]) | 0;
      if (--missing > 0) continue;
      groups[count++] = value;
      value = 0;
      missing = group;
    }
    state[0] = value;
    state[1] = missing;
    return groups.subarray(0, count);
  };
}
