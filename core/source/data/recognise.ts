import { isUtf8 } from "node:buffer";
import { InputError } from "../../errors.ts";
import type { RawFormat } from "./formats.ts";

/** How many bytes are looked at to tell text from raw data. */
export const GLANCE = 4096;

/** Text may hold a stray control character, or a heading in any script; random bytes are 11% controls, 50% not ASCII. */
export function isText(head: Buffer): boolean {
  let [controls, high] = [0, 0];
  for (const byte of head) {
    if (byte >= 128) high++;
    else if (byte === 127 || (byte < 32 && !(byte >= 9 && byte <= 13))) controls++;
  }
  const { length } = head;
  if (length === 0) return false;
  if (controls + high <= 0.15 * length) return true;
  if (controls > 0) return false;
  const ascii = head.findLastIndex((byte) => byte < 128) + 1;
  if (high < 0.4 * length || (ascii > 0 && isUtf8(head.subarray(0, ascii)))) return true;
  // A table whose words are in a legacy code page. Random bytes go this far without a control once in 10^9.
  return length >= 180 && /\d[^]*[\r\n]|[\r\n][^]*\d/.test(head.toString("latin1"));
}

export const hasSeveralNumbers = (text: string) => /\d[\s,;"]+[-"]?\d/.test(text);

export type WideEncoding = "utf-16le" | "utf-16be" | "utf-32le" | "utf-32be";

/** A byte-order mark alone proves nothing: one raw stream in 32,768 starts with one. */
export function wideEncoding(head: Buffer): WideEncoding | undefined {
  return (["utf-32le", "utf-32be", "utf-16le", "utf-16be"] as const).find((encoding) => {
    const size = encoding.startsWith("utf-32") ? 4 : 2;
    const unitAt = (at: number) =>
      encoding.endsWith("le") ? head.readUIntLE(at, size) : head.readUIntBE(at, size);
    const units = Array.from({ length: Math.floor(head.length / size) }, (_, index) => unitAt(index * size));
    const isMarked = units[0] === 0xfeff;
    const ascii = Buffer.from(units.filter((unit) => unit < 128));
    if (isMarked) return ascii.length >= (units.length - 1) / 2 && (units.length === 1 || isText(ascii));
    const text = ascii.toString();
    const numeric = text.replace(/[^\d\s.,;-]/g, "").length;
    return (
      ascii.length > 0.8 * units.length &&
      isText(ascii) &&
      /[\n\r]|[01]{40}|\d, ?\d/.test(text) &&
      numeric > units.length / 3
    );
  });
}

export const isGzip = (head: Buffer) => head[0] === 0x1f && head[1] === 0x8b && head[2] === 8 && head[3] < 32;

const CONTAINERS: [magic: RegExp, what: string, remedy: string][] = [
  [/^504b0304/, "a zip archive or a spreadsheet", "Unpack it, or save it as CSV"],
  [/^d0cf11e0a1b11ae1/, "a spreadsheet", "Save it as CSV"],
  [/^fd377a585a00/, "compressed with xz", "Pipe it in through xz -dc"],
  [/^425a683[1-9]314159/, "compressed with bzip2", "Pipe it in through bzip2 -dc"],
  [/^28b52ffd/, "compressed with zstd", "Pipe it in through zstd -dc"],
  [/^377abcaf271c/, "a 7z archive", "Unpack it"],
  [/^934e554d5059/, "a NumPy .npy file", "Write the array with tofile or savetxt"],
  [/^255044462d/, "a PDF", "Save its numbers as text"],
];

/** Compressed bytes look random, so that testing them would pass a bad generator. */
export function refuseContainer(head: Buffer): void {
  const start = head.toString("hex", 0, 8);
  const isTar = head.toString("latin1", 257, 262) === "ustar";
  const [, what, remedy] =
    CONTAINERS.find(([magic]) => magic.test(start)) ?? (isTar ? [0, "a tar archive", "Unpack it"] : []);
  if (what) throw new InputError(`it is ${what}. ${remedy}; or give --input u32 to test its very bytes`);
}

/** Raw floats in [0, 1) give themselves away by their exponents. Anything else is little-endian words. */
export function recogniseRaw(head: Buffer): RawFormat {
  const view = new DataView(head.buffer, head.byteOffset, head.length);
  for (const size of [8, 4]) {
    for (const bigEndian of [false, true]) {
      const floatAt = (at: number) =>
        size === 8 ? view.getFloat64(at, !bigEndian) : view.getFloat32(at, !bigEndian);
      const floats = Array.from({ length: Math.floor(head.length / size) }, (_, index) => floatAt(index * size));
      const isPlausible = floats.every((u) => u === 0 || (u > 2 ** -60 && u <= 1));
      const halves = floats.some((u) => u > 0.5) && floats.some((u) => u > 0.1 && u < 0.5);
      if (floats.length >= 16 && isPlausible && halves) return { kind: "raw", size, float: true, bigEndian };
    }
  }
  return { kind: "raw", size: 4, float: false, bigEndian: false };
}
