import type { ResultDocument } from "../report/document.ts";
import type { RunOptions } from "./options.ts";
import { startRun } from "./start.ts";

/**
 * Runs a battery on a source and returns the result document. It rejects with an `InputError` for a wrong call or a
 * source that breaks; a test that fails or breaks is a result.
 */
export async function run(options: RunOptions): Promise<ResultDocument> {
  return startRun(options);
}

export type { BatteryFile } from "../battery/types.ts";
export type { Progress, RunOptions } from "./options.ts";
