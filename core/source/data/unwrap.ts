import { InputError, messageOf } from "../../errors.ts";
import { CHUNK, chunkStream, type ByteStream } from "./bytes.ts";
import type { WideEncoding } from "./recognise.ts";

async function* chunksOf(stream: ByteStream): AsyncGenerator<Buffer> {
  const buffer = Buffer.allocUnsafeSlow(CHUNK);
  for (let count; (count = await stream.read(buffer)) > 0;) yield buffer.subarray(0, count);
}

export async function gunzipped(stream: ByteStream): Promise<ByteStream> {
  const gunzip = (await import("node:zlib")).createGunzip({ chunkSize: CHUNK });
  async function feed(): Promise<void> {
    // One buffer serves for every chunk, so each must be used up before the next is read.
    for await (const chunk of chunksOf(stream)) {
      if (await new Promise((resolve) => gunzip.write(chunk, resolve))) return;
    }
    gunzip.end();
  }
  async function* inflated(): AsyncGenerator<Uint8Array> {
    feed().catch((error) => gunzip.destroy(error));
    try {
      yield* gunzip;
    } catch (error) {
      throw error instanceof InputError ? error : new InputError(`its gzip data is damaged (${messageOf(error)})`);
    }
  }
  return chunkStream(inflated(), () => {
    gunzip.destroy();
    return stream.close();
  });
}

/** The same text in UTF-8, without its byte-order mark. */
export function narrowed(stream: ByteStream, encoding: WideEncoding): ByteStream {
  const size = encoding.startsWith("utf-32") ? 4 : 2;
  function decode(units: Buffer): string {
    if (encoding.endsWith("be")) units[size === 4 ? "swap32" : "swap16"]();
    if (size === 2) return units.toString("utf16le");
    const pointAt = (index: number) => String.fromCodePoint(Math.min(0x10ffff, units.readUInt32LE(4 * index)));
    return Array.from({ length: units.length / 4 }, (_, index) => pointAt(index)).join("");
  }
  async function* recoded(): AsyncGenerator<Uint8Array> {
    let rest = Buffer.alloc(0);
    let half = "";
    for await (const chunk of chunksOf(stream)) {
      const bytes = Buffer.concat([rest, chunk]);
      const whole = bytes.length - (bytes.length % size);
      rest = bytes.subarray(whole);
      const text = half + decode(bytes.subarray(0, whole));
      half = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
      yield Buffer.from(half ? text.slice(0, -1) : text);
    }
    // A shell's >> leaves a one-byte line break at the end of such a file.
    if (/[^\r\n]/.test(rest.toString("latin1")))
      throw new InputError(`its ${encoding.toUpperCase()} text ends in mid-character`);
  }
  return chunkStream(recoded(), () => stream.close());
}
