import type { Executor } from "../engine/executor.ts";
import type { Setup } from "./setup.ts";

export async function queueExecutor(_setup: Setup): Promise<Executor> {
  throw new Error("the queue is not available");
}
