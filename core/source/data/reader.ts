import { closeSync, readSync } from "node:fs";
import type { Draws } from "../../plugin/generator.ts";
import { blame, type Accepted } from "../check.ts";
import type { DigitFormat } from "../text/digits.ts";
import type { FieldFormat } from "../text/fields.ts";
import type { AsyncDrawReader, DrawReader } from "../types.ts";
import { cannotRead, openFile, type ByteStream } from "./bytes.ts";
import type { RawFormat } from "./formats.ts";
import { bytesOf, rawDecoder } from "./raw.ts";
import { Window, type Decoder } from "./window.ts";

export type Format = RawFormat | FieldFormat | DigitFormat;

/** How to turn a source's bytes into draws. */
export interface Decoding {
  name: string;
  format: Format;
  accepted: Accepted;
}

export interface FileRecipe extends Decoding {
  kind: "file";
  path: string;
}

export async function createDecoder(
  { format, accepted }: Omit<Decoding, "name">,
  skipped?: () => number,
): Promise<Decoder> {
  if (format.kind === "raw") return rawDecoder(format, accepted, skipped);
  if (format.kind === "digits") return (await import("../text/digits.ts")).digitDecoder(format, accepted);
  return new (await import("../text/fields.ts")).FieldDecoder(format, accepted);
}

/** Fills one block. It yields where the next bytes should go and is told how many came, so it serves files and pipes alike. */
type Filler = (block: Draws) => Generator<Uint8Array, number, number>;

function fillerOf(decoder: Decoder, { name, format }: Decoding): Filler {
  let window: Window | undefined;
  function* decoded(block: Draws): ReturnType<Filler> {
    window ??= new Window();
    let at = decoder.decode(window, block, 0);
    while (at < block.length && !window.ended) {
      window.grow(yield window.room());
      at = decoder.decode(window, block, at);
    }
    return at;
  }
  function* direct(block: Draws, size: number): ReturnType<Filler> {
    const bytes = bytesOf(block);
    let filled = 0;
    for (let count = 1; count > 0 && filled < bytes.length; filled += count) count = yield bytes.subarray(filled);
    const length = (filled - (filled % size)) / block.BYTES_PER_ELEMENT;
    decoder.inPlace?.(block.subarray(0, length));
    return length;
  }
  return function* (block) {
    try {
      return yield* format.kind === "raw" && decoder.inPlace ? direct(block, format.size) : decoded(block);
    } catch (error) {
      throw blame(name, error);
    }
  };
}

function fillNow(fill: Filler, block: Draws, read: (into: Uint8Array) => number): number {
  const steps = fill(block);
  let step = steps.next();
  while (!step.done) step = steps.next(read(step.value));
  return step.value;
}

export async function fileReader(recipe: FileRecipe): Promise<DrawReader> {
  const { name, format } = recipe;
  let [position, skipped] = [0, 0];
  const decoder = await createDecoder(recipe, () => skipped);
  const fill = fillerOf(decoder, recipe);
  const descriptor = openFile(recipe.path);
  const read = (into: Uint8Array) => {
    try {
      const count = readSync(descriptor, into, 0, into.length, position);
      position += count;
      return count;
    } catch (error) {
      throw blame(name, cannotRead(error));
    }
  };
  const reader: DrawReader = { read: (block) => fillNow(fill, block, read), close: () => closeSync(descriptor) };
  if (format.kind === "raw" && decoder.inPlace) {
    reader.skip = (draws) => {
      position = Math.min(Number.MAX_SAFE_INTEGER, position + draws * format.size);
      skipped += draws;
    };
  }
  return reader;
}

export async function streamReader(bytes: ByteStream, decoding: Decoding): Promise<AsyncDrawReader> {
  const fill = fillerOf(await createDecoder(decoding), decoding);
  return {
    async read(block) {
      const steps = fill(block);
      let step = steps.next();
      try {
        while (!step.done) step = steps.next(await bytes.read(step.value));
      } catch (error) {
        throw blame(decoding.name, error);
      }
      return step.value;
    },
  };
}
