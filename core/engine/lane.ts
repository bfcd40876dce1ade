// What one thread does: read one stream, and push each block to several tests while it is in cache.
import { messageOf } from "../errors.ts";
import type { Draws } from "../plugin/generator.ts";
import { loadTest } from "../plugin/load.ts";
import { isInspection, type Reads } from "../plugin/test.ts";
import { createConverter } from "../source/convert.ts";
import type { Plan } from "../source/plan.ts";
import { openReader } from "../source/reader.ts";
import type { Converter } from "../source/types.ts";
import { Activity, IDLE, READING_SOURCE } from "./activity.ts";
import { broken, perDraw, type Job, type Measured, type Rules } from "./job.ts";
import { Ring, type RingMemory } from "./ring.ts";
import { subjectOf } from "./subject.ts";
import { readerSupply, ringSupply, type Supply } from "./supply.ts";
import { inspect, Trial } from "./trial.ts";

const SAMPLE_SIZE = 4096;

export interface LaneTask {
  plan: Plan;
  jobs: Job[];
  rules: Rules;
  /** The draw to start from. */
  start: number;
  /** Whether to send the stream's first values. */
  sample: boolean;
  /** Where the draws come from, if this thread does not replay the source itself. */
  ring?: { memory: RingMemory; reader: number };
}

export interface Channel {
  port: { postMessage(message: LaneMessage): void };
  activity: SharedArrayBuffer;
}

export interface Finished {
  index: number;
  measured: Measured;
  /** How far into the source the test read, or tried to. */
  draws: number;
  /** For a test that the source was too short for: how far it needed to. */
  wanted?: number;
}

export type LaneMessage = Finished | { sample: string } | { endedAt: number };

interface Running {
  slot: number;
  reads: Reads;
  trial: Trial;
  /** The words or values that it is likely to use. */
  expected: number;
}

/** How many words and values the tests have been given. */
type Given = Record<Reads, number>;

class Lane {
  private readonly task: LaneTask;
  private readonly port: Channel["port"];
  private readonly activity: Activity;
  private running: Running[] = [];

  constructor(task: LaneTask, channel: Channel) {
    this.task = task;
    this.port = channel.port;
    this.activity = new Activity(channel.activity);
  }

  private send(message: LaneMessage): void {
    this.port.postMessage(message);
  }

  private finish(slot: number, measured: Measured, draws = 0, wanted?: number): void {
    const seconds = Number(this.activity.seconds(slot).toFixed(6));
    this.send({ index: this.task.jobs[slot].index, measured: { ...measured, seconds }, draws, wanted });
  }

  /** Runs a plugin's code. If it throws, that is its result, and the others go on. */
  private guarded(slot: number, action: () => void): boolean {
    this.activity.enter(slot);
    try {
      action();
      return true;
    } catch (error) {
      this.blame(slot, error);
      return false;
    }
  }

  private blame(slot: number, error: unknown): void {
    this.finish(slot, broken(`The test threw an error: ${messageOf(error)}`));
  }

  async run(): Promise<void> {
    const { plan, jobs, rules, start, ring } = this.task;
    // Ours load side by side, for speed; a stranger's loads on its own clock, in case it hangs.
    const loading = jobs.map((job) => (job.foreign ? undefined : loadTest(job.ref)));
    this.activity.enter(READING_SOURCE);
    const [reader] = await Promise.all([ring || !plan.replayable ? undefined : openReader(plan), ...loading]);
    try {
      const inspections: (() => void)[] = [];
      for (const [slot, job] of jobs.entries()) {
        this.activity.enter(slot);
        const plugin = await (loading[slot] ?? loadTest(job.ref));
        if (isInspection(plugin)) {
          const action = () => this.finish(slot, inspect(plugin, job, subjectOf(plan, reader), rules));
          inspections.push(() => this.guarded(slot, action));
        } else if (job.stream) {
          const { needs, reads } = job.stream;
          const offset = Math.round(start * perDraw(reads, plan.traits));
          const assignment = { params: job.params, replications: job.replications, needs, source: plan.traits };
          const trial = new Trial(plugin, assignment, rules, offset);
          this.running.push({ slot, reads, trial, expected: needs.words * job.replications });
        }
      }
      if (this.running.length > 0) {
        this.activity.enter(READING_SOURCE);
        if (reader) this.stream(readerSupply(reader, plan.layout, start, this.activity));
        else if (ring) this.streamFromRing(new Ring(ring.memory), ring.reader);
      }
      for (const inspection of inspections) inspection();
    } finally {
      reader?.close?.();
    }
    this.activity.enter(IDLE);
  }

  private streamFromRing(ring: Ring, reader: number): void {
    this.stream(ringSupply(ring, reader));
    ring.leave(reader);
  }

  private stream(next: Supply): void {
    const { plan, start, sample } = this.task;
    const converter = createConverter(plan.conversion);
    const given = { words: 0, values: 0 };
    let read = start;
    while (this.running.length > 0) {
      this.activity.enter(IDLE);
      const draws = next();
      if (draws.length === 0) return this.end(given, read);
      this.activity.enter(READING_SOURCE);
      if (read === start && sample) this.send({ sample: this.sampleOf(draws) });
      read += draws.length / plan.layout.width;
      this.push(draws, converter, given, read);
    }
  }

  /** No closures or iterators here: with them, V8 spent a tenth of a short run on compiling this loop. */
  private push(draws: Draws, converter: Converter, given: Given, read: number): void {
    const { running, activity } = this;
    const blocks: Partial<Record<Reads, Draws>> = { words: undefined, values: undefined };
    for (let i = 0; i < running.length; i++) {
      const each = running[i];
      const { slot, reads, trial } = each;
      let block = blocks[reads];
      if (!block) {
        if (i > 0) activity.enter(READING_SOURCE);
        block = blocks[reads] = converter[reads](draws);
        given[reads] += block.length;
      }
      activity.enter(slot);
      try {
        trial.push(block);
      } catch (error) {
        this.blame(slot, error);
        this.drop(each);
        continue;
      }
      activity.setShare(slot, trial.used / each.expected);
      if (trial.result) this.settle(each, read);
    }
  }

  private end(given: Given, read: number): void {
    this.send({ endedAt: read });
    for (const each of this.running) {
      const { slot, reads, trial } = each;
      const ended = this.guarded(slot, () => trial.end(given[reads], reads === "words" ? "words" : "numbers"));
      if (ended) this.settle(each, read);
    }
  }

  private drop(finished: Running): void {
    this.running = this.running.filter((each) => each !== finished);
  }

  private settle(finished: Running, read: number): void {
    const { plan, start } = this.task;
    const { slot, trial, reads } = finished;
    this.drop(finished);
    if (!trial.result) return;
    const toDraws = (count: number) => start + Math.ceil(count / perDraw(reads, plan.traits));
    const wanted = trial.wanted && Math.max(read + 1, toDraws(trial.wanted));
    this.finish(slot, trial.result, wanted ? read : Math.min(read, toDraws(trial.used)), wanted);
  }

  private sampleOf(draws: Draws): string {
    const { conversion, layout } = this.task.plan;
    const values = createConverter(conversion).values(draws.subarray(0, SAMPLE_SIZE * layout.width));
    const words = new Uint32Array(values.length);
    for (let i = 0; i < values.length; i++) words[i] = values[i] * 2 ** 32;
    return Buffer.from(words.buffer).toString("base64");
  }
}

/** Faults in tests are results, so whatever a lane throws is the source's. */
export function sourceFault(error: unknown): string {
  const own = error instanceof Error && error.name === "InputError";
  return own ? error.message : `the source failed: ${messageOf(error)}`;
}

export function runLane(task: LaneTask, channel: Channel): Promise<void> {
  return new Lane(task, channel).run();
}
