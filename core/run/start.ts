import { Threads } from "../engine/threads.ts";
import type { ResultDocument } from "../report/document.ts";
import { settingsOf, type RunOptions } from "./options.ts";
import { runOn } from "./run.ts";

/** Starts the threads before the battery is read, because their start-up is the longest part of a short run. */
export async function startRun(options: RunOptions): Promise<ResultDocument> {
  const settings = settingsOf(options);
  const pool = options.queue === undefined ? new Threads(settings) : undefined;
  try {
    return await runOn(pool, options, settings);
  } finally {
    // Threads take a while to give their memory back, and the result need not wait for that.
    pool?.close().catch(() => {});
  }
}
