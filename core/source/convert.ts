import type { SourceTraits } from "../plugin/test.ts";
import { bitPacker, packingOf, rangePacker } from "./convert/pack.ts";
import { bitsFrom, divideBy, fromZero, levelsOf, reverser, scaleBy, type Step } from "./convert/scale.ts";
import { bitLength, FINEST, layoutOf, sizeOf, wholeBits, type Domain } from "./domain.ts";
import type { Law } from "./law/through.ts";
import type { Converter } from "./types.ts";

/** Which 32 bits of a wide draw make its word. `both` makes two words, the low one first. */
export type Half = "high" | "low" | "both";

export interface Conversion {
  domain: Domain;
  /** `high` if absent. */
  half?: Half;
  reversed?: boolean;
  /** Set where the domain was read off the data, not claimed. */
  inferred?: boolean;
  /** Applied by the reader, before the draws get here. */
  law?: Law;
}

/** The bits that a word claims when one draw is scaled to make it; undefined for draws that must be packed. */
export function scaledBits(domain: Domain): number | undefined {
  if (domain.kind === "float" && domain.wordBits) return domain.wordBits;
  const size = sizeOf(domain);
  const bits = bitLength(size - 1n);
  const power = 1n << BigInt(bits);
  const isEven = size >= 1n << 52n || (bits >= 30 && power - size <= power >> 20n);
  return isEven ? Math.min(32, bits) : undefined;
}

/** Whether a test of values must read the words too, to see the view that was asked for. */
function valuesFollowWords({ domain, half, reversed }: Conversion): boolean {
  return scaledBits(domain) !== undefined && (half === "low" || reversed === true);
}

export function traitsOf(conversion: Conversion): SourceTraits {
  const { domain, half, inferred } = conversion;
  const [scaled, bits, size] = [scaledBits(domain), wholeBits(domain), Number(sizeOf(domain))];
  const wordBits = scaled ?? 32;
  const viewed = valuesFollowWords(conversion);
  return {
    wordBits,
    levels: viewed ? 2 ** wordBits : Math.min(FINEST, size),
    declared: !inferred,
    packed: !scaled,
    low: domain.kind === "float" ? undefined : viewed ? 0n : domain.low,
    wordsPerDraw: scaled ? (half === "both" ? 2 : 1) : bits ? bits / 32 : packingOf(size).wordsPerDraw,
  };
}

export function createConverter(conversion: Conversion): Converter {
  // Most readers want only one of the two, and the seeding tests make thousands of converters.
  let words: Step<Uint32Array> | undefined;
  let values: Step<Float64Array> | undefined;
  return {
    words: (draws) => (words ??= wordStep(conversion))(draws),
    values: (draws) => (values ??= valueStep(conversion))(draws),
  };
}

function chain<Out extends Uint32Array | Float64Array>(first: Step, second: Step<Out>): Step<Out> {
  return (draws) => second(first(draws));
}

function wordStep({ domain, half, reversed }: Conversion): Step<Uint32Array> {
  const scaled = scaledBits(domain);
  const words = scaled ? scaling(domain, half) : packing(domain);
  return reversed ? chain(words, reverser(scaled ?? 32)) : words;
}

function packing(domain: Domain): Step<Uint32Array> {
  const bits = wholeBits(domain);
  return chain(levelsOf(domain), bits ? bitPacker(bits) : rangePacker(Number(sizeOf(domain))));
}

function scaling(domain: Domain, half: Half = "high"): Step<Uint32Array> {
  const size = Number(sizeOf(domain));
  if (domain.kind === "float") {
    return domain.grid ? chain(levelsOf(domain), scaleBy(2 ** 32 / size)) : scaleBy(2 ** 32);
  }
  const bits = wholeBits(domain);
  const { width } = layoutOf(domain);
  if (half === "both") return fromZero(domain);
  if (half === "low") return chain(fromZero(domain), bitsFrom(0, width));
  if (bits) return chain(fromZero(domain), bitsFrom(bits - 32, width));
  // A multiplicative generator's 1 to m − 1 is divided by m, as its authors and TestU01 do.
  if (domain.low === 1n)
    return chain(levelsOf({ ...domain, low: 0n, size: domain.size + 1n }), scaleBy(2 ** 32 / (size + 1)));
  return chain(levelsOf(domain), scaleBy(2 ** 32 / size));
}

function valueStep(conversion: Conversion): Step<Float64Array> {
  const { domain, half } = conversion;
  if (valuesFollowWords(conversion)) {
    return chain(wordStep({ ...conversion, half: half === "both" ? "low" : half }), divideBy(2 ** 32));
  }
  if (domain.kind === "float" && !domain.grid && domain.levels >= 2 ** 30) return (draws) => draws as Float64Array;
  return chain(levelsOf(domain), divideBy(Number(sizeOf(domain))));
}
