import type { Draws, Output } from "../plugin/generator.ts";
import type { Layout } from "./types.ts";

/** `size` integers from `low`. A negative draw lies in its block in two's complement. */
export interface IntegerDomain {
  kind: "integer";
  low: bigint;
  size: bigint;
}

/** Floats in [0, 1) that stand for `levels` equally likely values. */
export interface FloatDomain {
  kind: "float";
  levels: number;
  /** For floats that only lie near their grid: u is at level floor(u·scale + offset), and 1 wraps round to 0. */
  grid?: { scale: number; offset: number };
  /** Scales the floats whatever their levels, and claims this many leading bits of each word. */
  wordBits?: number;
}

export type Domain = IntegerDomain | FloatDomain;

export const FINEST = 2 ** 53;

export const bitsDomain = (bits: number): IntegerDomain => ({
  kind: "integer",
  low: 0n,
  size: 1n << BigInt(bits),
});
export const bitLength = (value: bigint) => (value === 0n ? 0 : value.toString(2).length);

export function domainOf(output: Output): Domain {
  if ("float" in output) return { kind: "float", levels: 2 ** (output.resolution ?? 53) };
  if ("bits" in output) return bitsDomain(output.bits);
  const [low, high] = output.range.map(BigInt);
  return { kind: "integer", low, size: high - low + 1n };
}

export function sizeOf(domain: Domain): bigint {
  return domain.kind === "float" ? BigInt(domain.levels) : domain.size;
}

/** How many bits a draw has, if its size is a power of two. */
export function wholeBits(domain: Domain): number | undefined {
  const size = sizeOf(domain);
  return size & (size - 1n) ? undefined : bitLength(size - 1n);
}

export function layoutOf(domain: Domain): Layout {
  if (domain.kind === "float") return { type: "f64", width: 1 };
  const end = domain.low < 0n ? domain.size : domain.low + domain.size;
  return { type: "u32", width: end <= 1n << 32n ? 1 : end <= 1n << 64n ? 2 : 4 };
}

export function allocateDraws({ type, width }: Layout, count: number): Draws {
  return new (type === "f64" ? Float64Array : Uint32Array)(count * width);
}

/** The integer whose words start at `at`. */
export function integerAt(draws: Draws, at: number, width: number): bigint {
  let value = 0n;
  for (let word = width - 1; word >= 0; word--) value = (value << 32n) | BigInt(draws[at + word]);
  return value;
}

export function wordsOf(value: bigint, width: number): Uint32Array {
  return Uint32Array.from({ length: width }, (_, word) => Number(BigInt.asUintN(32, value >> BigInt(32 * word))));
}

/** A buffer that is allocated when first needed, and no longer than it has had to be. */
export function scratch<Block extends Draws>(Type: new (length: number) => Block): (length: number) => Block {
  let buffer = new Type(0);
  return (length) => {
    if (buffer.length < length) buffer = new Type(length);
    return buffer.length === length ? buffer : (buffer.subarray(0, length) as Block);
  };
}
