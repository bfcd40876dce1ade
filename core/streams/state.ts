import { formatInteger } from "../arithmetic/integers.ts";
import { InputError } from "../errors.ts";
import type { Kernel } from "../kernel/kernel.ts";
import type { GeneratorInstance, GeneratorState } from "../plugin/generator.ts";
import { MAX_BLOCK } from "../plugin/test.ts";

/** Returns the seed if it is from 0 to `end` − 1, and throws an `InputError` if not. */
export function seedBelow(id: string, seed: bigint, end: bigint): bigint {
  if (seed >= 0n && seed < end) return seed;
  throw new InputError(`${id}: the seed must be from 0 to ${formatInteger(end - 1n)} (got ${seed})`);
}

export function isWordList(saved: unknown): saved is number[] {
  return Array.isArray(saved) && saved.every((word) => typeof word === "number" && word === word >>> 0);
}

/** `save` and `restore` for a generator whose whole state is these words. `allows` vets the words to be restored. */
export function wordState(
  state: Uint32Array,
  allows?: (words: Uint32Array) => boolean,
): Required<Pick<GeneratorInstance, "save" | "restore">> {
  return {
    save: () => [...state],
    restore(saved: GeneratorState) {
      if (!isWordList(saved) || saved.length !== state.length) {
        throw new InputError(`a state of this generator is a list of 32-bit words, ${state.length} in all`);
      }
      if (allows?.(Uint32Array.from(saved)) === false) {
        throw new InputError("the saved state is out of range for this generator");
      }
      state.set(saved);
    },
  };
}

/** Writes `count` words at `out`, and leaves the next state at `state`. It may scribble on the 64 KiB after that. */
type Generate = (state: number, out: number, count: number) => void;

/**
 * Fills blocks through a function of a kernel. One kernel serves every instance on the thread, since an instance is
 * only its `stateWords` words: a seed then costs no WebAssembly memory of its own.
 */
export function kernelFill<Name extends string>(
  createKernel: () => Kernel<Record<Name, Generate>>,
  stateWords: number,
): (name: Name, state: Uint32Array, words: Uint32Array) => void {
  function open() {
    const kernel = createKernel();
    const stateAt = kernel.allocate(4 * (stateWords + MAX_BLOCK));
    const outAt = kernel.allocate(4 * MAX_BLOCK);
    const held = kernel.view(Uint32Array, stateAt, stateWords);
    return { call: kernel.call, stateAt, outAt, held, out: kernel.view(Uint32Array, outAt, MAX_BLOCK) };
  }
  let shared: ReturnType<typeof open> | undefined;
  return (name, state, words) => {
    const { call, stateAt, outAt, held, out } = (shared ??= open());
    held.set(state);
    for (let at = 0; at < words.length; at += MAX_BLOCK) {
      const count = Math.min(MAX_BLOCK, words.length - at);
      call[name](stateAt, outAt, count);
      words.set(out.subarray(0, count), at);
    }
    state.set(held);
  };
}
