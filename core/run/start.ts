import type * as V8 from "node:v8";
import { Threads } from "../engine/threads.ts";
import { library } from "../library.ts";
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
 * The hot loops of our tests are WebAssembly, so in a short run V8 takes more from the cores by optimising the
 * JavaScript around them than it gives back. This makes it wait 15 times as long, in the whole process. The flag is
 * that of Node 20's V8; later ones would complain of it. It is set only when the work begins, because a new flag
 * voids the cached code that threads start from.
 */
function optimiseLater(): void {
  if (process.versions.node.startsWith("20."))
    library<typeof V8>("node:v8").setFlagsFromString("--interrupt-budget=1000000");
}

/**
 * Starts the threads before the battery is read, because their start-up is the longest part of a short run. A caller
 * that `ownsProcess` has no other use for its event loop or for V8.
 */
export async function startRun(options: RunOptions, ownsProcess = false): Promise<ResultDocument> {
  const settings = settingsOf(options);
  const pool = options.queue === undefined ? new Threads(settings, ownsProcess && looksPlain(options)) : undefined;
  try {
    return await runOn(pool, options, settings, ownsProcess ? optimiseLater : undefined);
  } finally {
    // Threads take a while to give their memory back, and the result need not wait for that.
    pool?.close().catch(() => {});
  }
}
