import { AssertionError } from "node:assert";
import type { ResultDocument } from "../report/document.ts";
import { run, type RunOptions } from "../run/index.ts";
import { verdictMessage, type BatteryOptions } from "./verdict.ts";

/**
 * Runs a battery, and rejects with an `AssertionError` that gives the findings unless the verdict is `pass`.
 * The result document is the value of a pass, and the error's `result` otherwise.
 */
export async function assertPassesBattery(
  source: RunOptions["source"],
  battery: RunOptions["battery"],
  options: BatteryOptions = {},
): Promise<ResultDocument> {
  const document = await run({ ...options, battery, source });
  if (document.verdict === "pass") return document;
  const error = new AssertionError({
    message: verdictMessage(document),
    actual: document.verdict,
    expected: "pass",
  });
  // Runners print an error's `cause` and its enumerable fields, which would bury the message.
  throw Object.defineProperty(error, "result", { value: document });
}
