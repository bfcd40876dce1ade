import { Threads } from "../engine/threads.ts";
import type { ResultDocument } from "../report/document.ts";
import { settingsOf, type RunOptions } from "./options.ts";
import { runOn } from "./run.ts";

/** A guess, made before the source is opened, that this is one unwatched pass over a generator. */
function looksPlain({ source, timeout, seeds, checkpoint }: RunOptions): boolean {
  return (
    typeof source === "string" && /^\w[\w-]*(:|$)/.test(source) && (timeout ?? seeds ?? checkpoint) === undefined
  );
}

/**
 * Starts the threads before the battery is read, because their start-up is the longest part of a short run. A caller
 * that `mayBlock` has no other use for its event loop.
 */
export async function startRun(options: RunOptions, mayBlock = false): Promise<ResultDocument> {
  const settings = settingsOf(options);
  const pool = options.queue === undefined ? new Threads(settings, mayBlock && looksPlain(options)) : undefined;
  try {
    return await runOn(pool, options, settings);
  } finally {
    // Threads take a while to give their memory back, and the result need not wait for that.
    pool?.close().catch(() => {});
  }
}
