import { InputError } from "../errors.ts";
import type { SourceOptions } from "./options.ts";

/** Waits for a source's first answer, until the run is interrupted or `seconds` have passed. */
export async function patiently<T>(work: Promise<T>, { signal }: SourceOptions, seconds?: number): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  let abort = () => {};
  const givenUp = new Promise<never>((_, reject) => {
    const late = () => reject(new InputError(`it gave no answer within ${seconds} s (--timeout sets this limit)`));
    if (seconds) timer = setTimeout(late, Math.min(2 ** 31 - 1, 1000 * seconds));
    abort = () => reject(signal?.reason);
  });
  if (signal?.aborted) abort();
  signal?.addEventListener("abort", abort);
  try {
    return await Promise.race([work, givenUp]);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", abort);
  }
}
