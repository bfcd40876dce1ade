import { formatCount } from "../format.ts";
import type { Draws } from "../plugin/generator.ts";
import {
  isSkip,
  type Inspection,
  type Outcome,
  type StreamTest,
  type Subject,
  type TestPlugin,
} from "../plugin/test.ts";
import type { Reading, Status } from "../report/document.ts";
import { formatP, worstStatistic } from "../report/numbers.ts";
import { judge } from "../verdict/judge.ts";
import { recordOf } from "../verdict/record.ts";
import { asOutcome, Consumer, type Assignment } from "./consumer.ts";
import { skipped, type Job, type Measured, type Rules } from "./job.ts";

/** A test's readings: the first, and the retests that it takes to settle a suspect. */
class Readings {
  private readonly all: Reading[] = [];
  private readonly outcomes: Outcome[] = [];
  private status: Status = "suspect";
  private readonly plugin: TestPlugin;
  private readonly rules: Rules;

  constructor(plugin: TestPlugin, rules: Rules) {
    this.plugin = plugin;
    this.rules = rules;
  }

  get count(): number {
    return this.all.length;
  }

  /** Returns whether another reading is wanted. */
  add(outcome: Outcome, offset: number, words: number): boolean {
    const statistics = outcome.statistics.map((each) =>
      recordOf(each, this.count === 0 ? this.rules.alpha : undefined),
    );
    if (statistics.length === 0 && outcome.flawed === undefined && !outcome.facts && !outcome.notes) {
      throw new Error("it returned no statistic and no fact");
    }
    if (this.count > 0) for (const statistic of statistics) delete statistic.classes;
    this.all.push({ offset, words, statistics });
    this.outcomes.push(outcome);
    this.status = outcome.flawed ? "fail" : judge(this.all, this.rules.fail);
    return this.status === "suspect" && this.rules.retest;
  }

  result(): Measured {
    const [first, ...retests] = this.all;
    const last = this.outcomes[this.count - 1];
    const { facts, flawed, finding, meaning, insight, notes } = this.status === "fail" ? last : this.outcomes[0];
    const worst = worstStatistic(first.statistics);
    const side = worst && worst.log10Left < worst.log10Right ? "small" : "large";
    const plain =
      worst && `${this.plugin.summary}: ${worst.name} is too ${side} for a sound source (p = ${formatP(worst)}).`;
    return {
      ...first,
      status: this.status,
      seconds: 0,
      retests: retests.length > 0 ? retests : undefined,
      facts:
        facts &&
        JSON.parse(JSON.stringify(facts, (_key, fact) => (typeof fact === "bigint" ? String(fact) : fact))),
      flawed: flawed ? true : undefined,
      finding: String(finding ?? plain ?? `${this.plugin.summary}: found an exact flaw.`),
      meaning: meaning ?? this.plugin.about?.meaning,
      insight,
      notes: notes?.map(String),
    };
  }
}

export function inspect(plugin: Inspection, job: Job, subject: Subject, rules: Rules): Measured {
  const readings = new Readings(plugin, rules);
  for (;;) {
    const answer = plugin.inspect(job.params, subject, readings.count);
    if (answer && isSkip(answer))
      return readings.count > 0 ? readings.result() : skipped("not-applicable", answer.skip);
    if (!readings.add(asOutcome(answer), 0, 0)) return readings.result();
  }
}

/**
 * One stream test from its first word to its verdict. A retest starts at the word after the test's own last one:
 * that is fresh to the test, and the same on every kind of source, whatever else runs beside it.
 */
export class Trial {
  /** Set when it is over. */
  result?: Measured;
  /** For a test that the source was too short for: how many words or values it needs. */
  wanted?: number;
  private readonly assignment: Assignment;
  private readonly readings: Readings;
  private consumer: Consumer;
  private offset: number;
  private readonly start: number;

  constructor(plugin: StreamTest, assignment: Omit<Assignment, "plugin">, rules: Rules, offset: number) {
    this.assignment = { ...assignment, plugin };
    this.readings = new Readings(plugin, rules);
    this.consumer = new Consumer(this.assignment);
    this.offset = this.start = offset;
  }

  /** Words or values used, retests included. */
  get used(): number {
    return this.offset - this.start + this.consumer.used;
  }

  push(block: Draws): void {
    for (let rest = block; rest.length > 0 && !this.result;) {
      const taken = this.consumer.push(rest);
      if (!this.consumer.answer) return;
      this.settle(true);
      rest = rest.subarray(taken);
    }
  }

  /** The source has ended, having given `given` words or values from this test's offset on. */
  end(given: number, unit: string): void {
    if (this.readings.count > 0) return void (this.result = this.readings.result());
    this.consumer.end();
    if (this.consumer.answer) return this.settle(false);
    const { needs, replications } = this.assignment;
    const least = replications === 1 ? needs.minWords : undefined;
    const expected = Math.ceil(needs.words * replications);
    const openEnded = least === undefined && needs.maxWords !== undefined;
    this.wanted = least ?? (openEnded ? Math.max(expected, given + Math.ceil(expected / 100)) : expected);
    const about = least !== undefined ? "at least " : openEnded ? "about " : "";
    const reason = `It needs ${about}${formatCount(this.wanted)} ${unit} and got ${formatCount(given)}: ${formatCount(this.wanted - given)} more would do.`;
    this.result = { ...skipped("short-source", reason), offset: this.start };
  }

  private settle(moreData: boolean): void {
    const { answer, used } = this.consumer;
    if (!answer) return;
    if (isSkip(answer)) {
      const skip = { ...skipped(moreData ? "not-applicable" : "short-source", answer.skip), offset: this.start };
      this.result = this.readings.count > 0 ? this.readings.result() : skip;
    } else if (this.readings.add(answer, this.offset, used) && moreData) {
      this.offset += used;
      this.consumer = new Consumer(this.assignment);
    } else {
      this.result = this.readings.result();
    }
  }
}
