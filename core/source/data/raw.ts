import { InputError } from "../../errors.ts";
import type { Draws } from "../../plugin/generator.ts";
import { badDraw, blockChecker, type Accepted } from "../check.ts";
import { integerAt, layoutOf } from "../domain.ts";
import type { RawFormat } from "./formats.ts";
import type { Decoder } from "./window.ts";

export const bytesOf = (view: ArrayBufferView) => Buffer.from(view.buffer, view.byteOffset, view.byteLength);

/** Reverses the bytes of each element. */
export function swapBytes(bytes: Buffer, size: number): Buffer {
  return size === 1 ? bytes : size === 2 ? bytes.swap16() : size === 4 ? bytes.swap32() : bytes.swap64();
}

/** `skipped` says how many draws the reader has jumped over. */
export function rawDecoder(format: RawFormat, accepted: Accepted, skipped = () => 0): Decoder {
  const { size, float, bigEndian } = format;
  const width = accepted.kind === "integer" ? layoutOf(accepted).width : 1;
  if (accepted.kind === "integer" && accepted.low + accepted.size > 1n << BigInt(8 * size)) {
    throw new InputError(`--bits or --range asks for more than the ${8 * size} bits of each raw number`);
  }
  if (float && accepted.kind === "integer") {
    throw new InputError("its floats are whole numbers or out of [0, 1). Check --input, or give --distribution");
  }
  const signed = accepted.kind === "integer" && accepted.low < 0n;
  const check = blockChecker(accepted);
  let drawn = 0;
  const checked = (draws: Draws) => {
    check?.(draws, drawn + skipped());
    drawn += draws.length / width;
  };

  function widen(bytes: Buffer, draws: Draws): void {
    const { buffer, byteOffset } = bytes;
    const Type = narrowType(size, float, signed);
    draws.set(new Type(buffer as ArrayBuffer, byteOffset, draws.length));
  }

  /** 64-bit numbers that were declared to fit in one word, or that a CDF takes as they are. */
  function narrow(bytes: Buffer, draws: Draws): void {
    const words = new Uint32Array(bytes.buffer, bytes.byteOffset, 2 * draws.length);
    for (let i = 0; i < draws.length; i++) {
      const [low, high] = [words[2 * i], words[2 * i + 1]];
      draws[i] = accepted.kind === "real" ? high * 2 ** 32 + low : low;
      if (accepted.kind === "real" || (high | 0) === (signed ? low >> 31 : 0)) continue;
      check?.(draws.subarray(0, i), drawn + skipped());
      throw badDraw(drawn + skipped() + i, integerAt(words, 2 * i, 2), accepted);
    }
  }

  const inPlace = (draws: Draws) => {
    if (bigEndian) swapBytes(bytesOf(draws), size);
    checked(draws);
  };
  const isLaidOut = accepted.kind === "integer" ? size === 4 * width : float && size === 8;
  return {
    inPlace: isLaidOut ? inPlace : undefined,
    decode(window, block, at) {
      const count = Math.min(Math.floor((window.end - window.start) / size), (block.length - at) / width);
      const bytes = window.bytes.subarray(window.start, (window.start += count * size));
      const draws = block.subarray(at, at + count * width);
      if (bigEndian) swapBytes(bytes, size);
      if (isLaidOut) bytesOf(draws).set(bytes);
      else if (size === 8) narrow(bytes, draws);
      else widen(bytes, draws);
      checked(draws);
      return at + draws.length;
    },
  };
}

/** The numbers in `head`, each as the nearest double. */
export function rawSample(head: Buffer, { size, float, bigEndian }: RawFormat, signed: boolean): Float64Array {
  const { buffer } = new Uint8Array(head.subarray(0, head.length - (head.length % size)));
  if (bigEndian) swapBytes(Buffer.from(buffer), size);
  if (size < 8) return new Float64Array(new (narrowType(size, float, signed))(buffer));
  return float ? new Float64Array(buffer) : Float64Array.from(new BigUint64Array(buffer), Number);
}

function narrowType(size: number, float: boolean, signed: boolean) {
  const types = signed ? [Int8Array, Int16Array, Int32Array] : [Uint8Array, Uint16Array, Uint32Array];
  return float ? Float32Array : types[size >> 1];
}
