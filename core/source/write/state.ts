import { InputError } from "../../errors.ts";
import type { GeneratorState } from "../../plugin/generator.ts";
import type { SavedStream } from "../../streams/stream.ts";
import { loadGenerator } from "../../plugin/load.ts";
import { readJsonFile } from "../../json-file.ts";
import { writeWhole } from "../../report/files.ts";
import type { Plan } from "../plan.ts";
import type { DrawReader } from "../types.ts";

const MAX_STATE_BYTES = 1 << 26;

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
      writeWhole(new Map([[path, `${JSON.stringify(saved)}\n`]]), "the state");
    },
  };
}

function readState(path: string): SavedStream {
  const saved = readJsonFile(path, path, MAX_STATE_BYTES) as Partial<SavedStream> | null;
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
