import { Threads } from "../engine/threads.ts";
import type { ResultDocument } from "../report/document.ts";
import { settingsOf, type RunOptions } from "./options.ts";

/** Starts the threads before anything else is loaded, because their start-up is the longest part of a short run. */
export async function startRun(options: RunOptions): Promise<ResultDocument> {
  const settings = settingsOf(options);
  const pool = options.queue === undefined ? new Threads(settings) : undefined;
  try {
    return await (await import("./run.ts")).runOn(pool, options, settings);
  } finally {
    await pool?.close();
  }
}
