import type { Draws } from "../plugin/generator.ts";
import type { Params } from "../plugin/params.ts";
import {
  isSkip,
  MAX_BLOCK,
  type Accumulator,
  type Needs,
  type Outcome,
  type Reads,
  type Skip,
  type SourceTraits,
  type StreamTest,
} from "../plugin/test.ts";
import { combineStatistics, groupByName } from "../stats/combine.ts";
import type { Statistic } from "../stats/statistic.ts";

export interface Assignment {
  plugin: StreamTest;
  params: Params;
  replications: number;
  needs: Needs;
  source: SourceTraits;
}

export function readsOf(plugin: StreamTest, needs: Needs): Reads {
  return needs.reads ?? (plugin.reads === "values" ? "values" : "words");
}

export function asOutcome(answer: Statistic[] | Outcome): Outcome {
  const outcome = Array.isArray(answer) ? { statistics: answer } : answer;
  if (!Array.isArray(outcome?.statistics))
    throw new Error("it must return statistics, or an object that holds them");
  return outcome;
}

/** One reading of one test: takes blocks of any length, and gives the test whole strides, replication by replication. */
export class Consumer {
  /** Elements that the test has used. */
  used = 0;
  /** Set when the reading is over. */
  answer?: Outcome | Skip;

  private readonly job: Assignment;
  private readonly stride: number;
  private readonly limit: number;
  private readonly outcomes: Outcome[] = [];
  private accumulator?: Accumulator<Draws>;
  private usedNow = 0;
  /** The start of a stride that the last block cut. */
  private held?: Draws;
  private heldCount = 0;

  constructor(job: Assignment) {
    this.job = job;
    this.stride = job.needs.stride ?? 1;
    this.limit = Math.ceil((job.needs.maxWords ?? job.needs.words) / this.stride) * this.stride;
  }

  /** Returns how much of the block it took: all of it, unless the reading ended there. */
  push(block: Draws): number {
    const { stride } = this;
    const longest = Math.max(stride, MAX_BLOCK - (MAX_BLOCK % stride));
    let at = 0;
    while (at < block.length && !this.answer) {
      const left = block.length - at;
      if (this.heldCount === 0 && left >= stride) {
        const length = Math.min(left - (left % stride), longest, this.limit - this.usedNow);
        at += this.update(length === block.length ? block : block.subarray(at, at + length));
        continue;
      }
      this.held ??= new (block instanceof Float64Array ? Float64Array : Uint32Array)(stride);
      const count = Math.min(left, stride - this.heldCount);
      this.held.set(block.subarray(at, at + count), this.heldCount);
      this.heldCount += count;
      at += count;
      // A stride that the test leaves unused, because it is done, belongs to its next replication.
      while (this.heldCount === stride && !this.answer) if (this.update(this.held) > 0) this.heldCount = 0;
    }
    return at;
  }

  /** The source has ended. A test that fits itself to its sample is finished on what it got. */
  end(): void {
    const { needs, replications } = this.job;
    if (this.answer || replications > 1 || this.usedNow < (needs.minWords ?? Infinity)) return;
    this.finishReplication();
  }

  private started(): Accumulator<Draws> {
    return (this.accumulator ??= this.job.plugin.start(this.job.params, this.job.source));
  }

  private update(block: Draws): number {
    const accumulator = this.started();
    const answer = accumulator.update(block);
    const used = typeof answer === "number" && this.job.needs.maxWords !== undefined ? answer : block.length;
    if (!(used >= 0 && used <= block.length && used % this.stride === 0) || used + this.usedNow === 0) {
      throw new Error(`update must return how much of its block it used (got ${used} for ${block.length})`);
    }
    this.used += used;
    this.usedNow += used;
    if (used < block.length || this.usedNow >= this.limit || accumulator.done?.()) this.finishReplication();
    return used;
  }

  private finishReplication(): void {
    const accumulator = this.started();
    const answer = accumulator.finish();
    if (typeof answer === "object" && answer && isSkip(answer)) this.answer = answer;
    else if (this.outcomes.push(asOutcome(answer)) === this.job.replications) this.answer = this.combined();
    this.usedNow = 0;
    if (!this.answer && accumulator.reset) accumulator.reset();
    else this.accumulator = undefined;
  }

  private combined(): Outcome {
    const { outcomes } = this;
    if (outcomes.length === 1) return outcomes[0];
    const extremity = ({ flawed, statistics }: Outcome) =>
      flawed ? -Infinity : Math.min(0, ...statistics.flatMap((each) => [each.logLeft, each.logRight]));
    const worst = outcomes.reduce((best, each) => (extremity(each) < extremity(best) ? each : best));
    const { plugin, params } = this.job;
    if (plugin.combine) return { ...worst, ...asOutcome(plugin.combine(outcomes, params)) };
    const namesakes = groupByName(outcomes.flatMap((each) => each.statistics));
    return { ...worst, statistics: namesakes.map(combineStatistics) };
  }
}
