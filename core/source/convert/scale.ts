import type { Draws } from "../../plugin/generator.ts";
import { layoutOf, scratch, wordsOf, type Domain, type FloatDomain, type IntegerDomain } from "../domain.ts";
import scaleKernel from "./scale.wasm.ts";

export type Step<Out extends Draws = Draws> = (draws: Draws) => Out;

const WORD = 2 ** 32;
const BELOW_ONE = 1 - 2 ** -53;

/** Each draw's level, counted from 0. Beyond 2^53 it is rounded. */
export function levelsOf(domain: Domain): Step {
  if (domain.kind === "float") return floatLevels(domain);
  const { width } = layoutOf(domain);
  const shifted = fromZero(domain);
  if (width === 1) return shifted;
  const output = scratch(Float64Array);
  return (draws) => {
    const words = shifted(draws);
    const levels = output(words.length / width);
    for (let i = 0; i < levels.length; i++) {
      let level = 0;
      for (let word = width - 1; word >= 0; word--) level = level * WORD + words[i * width + word];
      levels[i] = level;
    }
    return levels;
  };
}

function floatLevels({ levels: size, grid }: FloatDomain): Step {
  const { scale, offset } = grid ?? { scale: size, offset: 0 };
  const output = scratch<Draws>(size <= WORD ? Uint32Array : Float64Array);
  return (draws) => {
    const levels = output(draws.length);
    for (let i = 0; i < levels.length; i++) {
      const level = Math.floor(draws[i] * scale + offset);
      levels[i] = level < size ? level : 0;
    }
    return levels;
  };
}

/** Subtracts the lowest value from each draw, word by word. */
export function fromZero(domain: IntegerDomain): Step<Uint32Array> {
  if (domain.low === 0n) return (draws) => draws as Uint32Array;
  const { width } = layoutOf(domain);
  const low = wordsOf(domain.low, width);
  const output = scratch(Uint32Array);
  return (draws) => {
    const words = output(draws.length);
    if (width === 1) {
      const least = low[0] | 0;
      for (let i = 0; i < words.length; i++) words[i] = (draws[i] | 0) - least;
      return words;
    }
    for (let at = 0; at < words.length; at += width) {
      for (let word = 0, borrow = 0; word < width; word++) {
        const difference = draws[at + word] - low[word] - borrow;
        words[at + word] = difference;
        borrow = difference < 0 ? 1 : 0;
      }
    }
    return words;
  };
}

const BATCH = 2048;
let scaler: ReturnType<typeof createScaler> | undefined;

function createScaler() {
  const kernel = scaleKernel();
  const [from, to] = [kernel.allocate(8 * BATCH), kernel.allocate(4 * BATCH)];
  const [floats, integers] = [kernel.view(Float64Array, from, BATCH), kernel.view(Uint32Array, from, BATCH)];
  const out = kernel.view(Uint32Array, to, BATCH);
  return (numbers: Draws, factor: number) => {
    const isFloat = numbers instanceof Float64Array;
    (isFloat ? floats : integers).set(numbers);
    (isFloat ? kernel.call.scaleFloats : kernel.call.scaleWords)(from, to, numbers.length, factor);
    return numbers.length === BATCH ? out : out.subarray(0, numbers.length);
  };
}

/** Multiplies each number by a factor, and rounds down to a word. */
export function scaleBy(factor: number): Step<Uint32Array> {
  const scale = (scaler ??= createScaler());
  const output = scratch(Uint32Array);
  return (numbers) => {
    const words = output(numbers.length);
    for (let at = 0; at < words.length; at += BATCH)
      words.set(scale(numbers.subarray(at, at + BATCH), factor), at);
    return words;
  };
}

export function divideBy(size: number): Step<Float64Array> {
  const output = scratch(Float64Array);
  return (levels) => {
    const values = output(levels.length);
    for (let i = 0; i < values.length; i++) {
      const value = levels[i] / size;
      values[i] = value < 1 ? value : BELOW_ONE;
    }
    return values;
  };
}

/** The 32 bits of each draw that start at bit `from`. A negative `from` left-aligns a narrower draw. */
export function bitsFrom(from: number, width: number): Step<Uint32Array> {
  if (width === 1 && from === 0) return (draws) => draws as Uint32Array;
  const output = scratch(Uint32Array);
  const [word, shift] = [from >> 5, from & 31];
  return (draws) => {
    const words = output(draws.length / width);
    if (from < 0) for (let i = 0; i < words.length; i++) words[i] = draws[i * width] << -from;
    else if (shift === 0) for (let i = 0; i < words.length; i++) words[i] = draws[i * width + word];
    else {
      for (let i = 0, at = word; i < words.length; i++, at += width) {
        words[i] = (draws[at] >>> shift) | (draws[at + 1] << (32 - shift));
      }
    }
    return words;
  };
}

/** Reverses the leading `bits` bits of each word, and keeps them leading. */
export function reverser(bits: number): Step<Uint32Array> {
  const output = scratch(Uint32Array);
  return (draws) => {
    const words = output(draws.length);
    for (let i = 0; i < words.length; i++) {
      let x = draws[i] | 0;
      x = ((x >>> 1) & 0x55555555) | ((x & 0x55555555) << 1);
      x = ((x >>> 2) & 0x33333333) | ((x & 0x33333333) << 2);
      x = ((x >>> 4) & 0x0f0f0f0f) | ((x & 0x0f0f0f0f) << 4);
      x = (x >>> 24) | ((x >>> 8) & 0xff00) | ((x & 0xff00) << 8) | (x << 24);
      words[i] = x << (32 - bits);
    }
    return words;
  };
}
