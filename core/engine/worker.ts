// The entry of every pool thread.
import type { Plan } from "../source/plan.ts";
import { openReader } from "../source/reader.ts";
import { Activity, IDLE, READING_SOURCE } from "./activity.ts";
import { runLane, sourceFault, type Channel, type LaneTask } from "./lane.ts";
import { Ring, type RingMemory } from "./ring.ts";

export interface WriterTask {
  plan: Plan;
  into: RingMemory;
}

export interface Envelope {
  task: LaneTask | WriterTask;
  channel: Channel;
  /** Whether later tasks count on the memory that this one held. */
  collect: boolean;
}

// One plugin's exit must not end the tests that share its thread, and its prints must not spoil `--json`.
process.exit = (code) => {
  throw new Error(`it called process.exit(${code ?? ""})`);
};
Object.defineProperty(process, "stdout", { get: () => process.stderr });

async function write({ plan, into }: WriterTask, activity: Activity): Promise<void> {
  const ring = new Ring(into);
  activity.enter(READING_SOURCE);
  const reader = await openReader(plan);
  try {
    while (!ring.ended) {
      const vacancy = ring.vacancy();
      activity.enter(typeof vacancy === "number" ? IDLE : READING_SOURCE);
      if (typeof vacancy !== "number") ring.publish(reader.read(vacancy));
      else if (!ring.ended) ring.waitForVacancy(vacancy);
    }
  } finally {
    reader.close?.();
  }
}

let collectGarbage: (() => void) | undefined;

/** Finished tests' memory is returned only by a collection, and V8 is in no hurry to run one. */
async function releaseMemory(): Promise<void> {
  if (!collectGarbage) {
    (await import("node:v8")).setFlagsFromString("--expose-gc");
    collectGarbage = (await import("node:vm")).runInNewContext("gc") as () => void;
  }
  collectGarbage();
}

/** Returns the message of a fault in the source. */
export default async function work({ task, channel, collect }: Envelope): Promise<string | undefined> {
  try {
    await ("into" in task ? write(task, new Activity(channel.activity)) : runLane(task, channel));
    if (collect) await releaseMemory();
    return undefined;
  } catch (error) {
    return sourceFault(error);
  }
}
