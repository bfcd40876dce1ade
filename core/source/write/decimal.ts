import type { Draws } from "../../plugin/generator.ts";
import { integerAt, layoutOf, type Domain } from "../domain.ts";

const [ZERO, SPACE, NEWLINE] = [48, 32, 10];

/** Returns a function that writes words in decimal, one a line, right-aligned in at least `width` columns. */
export function wordLines(width = 1): (words: Draws) => Uint8Array {
  let bytes = new Uint8Array(0);
  return (words) => {
    if (bytes.length < 11 * words.length) bytes = new Uint8Array(11 * words.length);
    const out = bytes;
    // Digits come lowest first, so the text is written from its end.
    let at = out.length;
    for (let i = words.length - 1; i >= 0; i--) {
      out[--at] = NEWLINE;
      const start = at - width;
      let rest = words[i] >>> 0;
      do {
        const higher = (rest / 10) >>> 0;
        out[--at] = ZERO + rest - 10 * higher;
        rest = higher;
      } while (rest > 0);
      while (at > start) out[--at] = SPACE;
    }
    return out.subarray(at);
  };
}

/** Draws as their source gives them, in a list that prints them in full. */
export function nativeNumbers(draws: Draws, domain: Domain): Draws | BigUint64Array | bigint[] {
  if (domain.kind === "float") return draws;
  const { width } = layoutOf(domain);
  if (domain.low >= 0n && width === 1) return draws;
  if (domain.low >= 0n && width === 2) return new BigUint64Array(draws.buffer, draws.byteOffset, draws.length / 2);
  const valueAt = (at: number) =>
    BigInt.asUintN(32 * width, integerAt(draws, at, width) - domain.low) + domain.low;
  return Array.from({ length: draws.length / width }, (_, index) => valueAt(index * width));
}
