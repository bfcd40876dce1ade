import { readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { InputError, messageOf } from "../../errors.ts";
import type { GeneratorState } from "../../plugin/generator.ts";
import type { SavedStream } from "../../streams/stream.ts";
import { loadGenerator } from "../../plugin/load.ts";
import type { Plan } from "../plan.ts";
import type { DrawReader } from "../types.ts";

/** A generator whose state can go to a file and come back. The file is what the library's `save()` returns. */
export interface Resumable {
  /** Reads on from the saved place. */
  restore(path: string): DrawReader;
  save(path: string): void;
}

export async function resumable(
  { recipe }: Plan,
  reader: DrawReader | undefined,
  name: string,
): Promise<Resumable> {
  const instance = reader?.instance;
  if (recipe?.kind !== "generator" || !reader || !instance?.save || !instance.restore) {
    throw new InputError(`${name} has no state that can be saved or restored`);
  }
  const { id, version = 1 } = await loadGenerator(recipe.ref);
  const generator = [id, `v${version}`, ...Object.entries(recipe.params).map((entry) => entry.join("="))].join(
    " ",
  );
  let pending: number[] = [];
  return {
    restore(path) {
      const saved = readState(path);
      if (saved.generator !== generator) {
        throw new InputError(`${path} was saved from "${saved.generator}", but this is "${generator}"`);
      }
      instance.restore?.(saved.state);
      pending = saved.pending;
      return {
        read(block) {
          const first = pending.splice(0, block.length);
          block.set(first);
          return first.length + (first.length < block.length ? reader.read(block.subarray(first.length)) : 0);
        },
        instance: pending.length === 0 ? instance : undefined,
      };
    },
    save(path) {
      const saved: SavedStream = { generator, state: instance.save?.() as GeneratorState, pending };
      // The state to be replaced may be the only copy, so it must never be half written.
      const isFile = statSync(path, { throwIfNoEntry: false })?.isFile() ?? true;
      const draft = isFile ? `${path}.${process.pid}.tmp` : path;
      try {
        writeFileSync(draft, `${JSON.stringify(saved)}\n`);
        if (isFile) renameSync(draft, path);
      } catch (error) {
        throw new InputError(`the state cannot be saved to ${path}: ${messageOf(error)}`);
      }
    },
  };
}

function readState(path: string): SavedStream {
  let saved: Partial<SavedStream> | null;
  try {
    saved = JSON.parse(readFileSync(path, "utf8"));
  } catch (error) {
    throw new InputError(`${path} cannot be read as a saved state: ${messageOf(error)}`);
  }
  const { generator, state, pending } = saved ?? {};
  if (
    typeof generator === "string" &&
    state !== undefined &&
    Array.isArray(pending) &&
    pending.every(Number.isFinite)
  ) {
    return { generator, state, pending };
  }
  throw new InputError(`${path} is not what --save-state writes`);
}
