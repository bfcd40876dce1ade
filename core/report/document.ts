import type { Fact } from "../plugin/test.ts";

export const SCHEMA_VERSION = 1;

/** `fail` if any test failed; else `error` if one broke; else `incomplete` if the data ran out or nothing ran. */
export type Verdict = "pass" | "fail" | "error" | "incomplete";

/** `suspect`: a tail below 1e-3, with no fresh data to settle it. */
export type Status = "pass" | "suspect" | "fail" | "skipped" | "error";

/** A number, or the name of one that JSON cannot hold. */
export type Real = number | "Infinity" | "-Infinity";

/** The result of one run. Every report is made from this alone. */
export interface ResultDocument {
  /** The version of this format. */
  schemaVersion: 1;
  /** The verdict of the whole run. */
  verdict: Verdict;
  /** The verdict and its grounds, in a sentence. */
  summary: string;
  /** What made the document. */
  versions: {
    /** The version of rngcrush. */
    rngcrush: string;
    /** The version of Node.js. */
    node: string;
  };
  /** The battery that ran. */
  battery: {
    /** Its name. */
    name: string;
    /** What it is for. */
    description?: string;
    /** A hash of its tests, their parameters and their versions. */
    fingerprint: string;
  };
  /** What was tested. */
  source: SourceRecord;
  /** The level over the whole family of statistics, where the battery or the caller set one. */
  alpha?: number;
  /** A shell command that repeats the run. */
  command?: string;
  /** When the run began, in ISO 8601. */
  startedAt: string;
  /** Wall-clock time of the run. */
  seconds: number;
  /** Threads that ran tests. */
  threads: number;
  /** How many draws of the source the run reached into. */
  draws: number;
  /** True when the run was stopped before its end. */
  interrupted?: boolean;
  /** Present when the source ended too soon. */
  shortfall?: {
    /** Draws that the source gave. */
    available: number;
    /** Draws that the battery needs; an estimate where a test's length depends on the data. */
    needed: number;
    /** How many more bytes of input that is, where a draw has a fixed size. */
    missingBytes?: number;
  };
  /** Present for a battery that doubles its length. */
  growth?: {
    /** Rounds that were finished. */
    rounds: number;
    /** Bytes of 32-bit words read by the end of the last finished round, without its retests. */
    bytes: number;
    /** Why it stopped. */
    stoppedBy: "failure" | "error" | "max-bytes" | "max-time" | "end-of-data" | "interrupt";
  };
  /** The seeds of a run over many, in decimal. */
  seeds?: string[];
  /** Present in one part of a split run. */
  shard?: {
    /** Which part this is, from 1. */
    index: number;
    /** How many parts there are. */
    count: number;
    /** A hash of everything that the parts of one run have in common. */
    run: string;
  };
  /** The parts that a merged run lacks. */
  missingShards?: number[];
  /** One result for each test, in the battery's order. */
  results: TestResult[];
  /** The most telling findings, the best first. Empty unless a test failed. */
  diagnosis: Diagnosis[];
  /** What to do about a failure, or what a pass does not show. */
  advice?: string;
  /** The first values of the stream, for pictures: each times 2^32, as little-endian 32-bit words, in base 64. */
  sample?: string;
}

/** A source, and how it was read. */
export interface SourceRecord {
  /** The source as the user named it. */
  name: string;
  /** Where the draws came from. */
  kind: "generator" | "module" | "function" | "array" | "file" | "stdin" | "command";
  /** A generator's parameters, integers in decimal. */
  params?: Record<string, string>;
  /** The seed, in decimal. */
  seed?: string;
  /** Whether the same command gives the same stream again. */
  replayable: boolean;
  /** How the source was read, in a phrase: what one draw is, and how words are made of it. */
  readAs: string;
  /** How many equally likely values a draw was taken to have; 2^53 stands for that or more. */
  levels: number;
  /** Warnings and hints about the source, a sentence each. */
  notes: string[];
}

/** What one pass of a test over its data gave. */
export interface Reading {
  /** Where in the stream it began, in words (in values, for a test that reads values). */
  offset: number;
  /** How many words or values it read. */
  words: number;
  /** Its statistics; none for an exact test, a skip or an error. */
  statistics: StatisticRecord[];
}

/** The result of one entry of the battery. Its own statistics are the first reading. */
export interface TestResult extends Reading {
  /** Unique in the run, and the same in every run of this battery. */
  id: string;
  /** The id of the test plugin. */
  test: string;
  /** The version of the test plugin. */
  testVersion: number;
  /** The entry's number in the published battery that this one reproduces. */
  number?: number;
  /** What the test checks, in a phrase. */
  summary: string;
  /** From the test's reference page. */
  about?: {
    /** What it measures. */
    statistic: string;
    /** The flaws that it is good at. */
    catches: string;
  };
  /** The null hypothesis, when the working was asked for. */
  hypothesis?: string;
  /** Its parameters, with defaults filled in. */
  params: Record<string, Fact>;
  /** The test's verdict. */
  status: Status;
  /** Time spent in the test itself. */
  seconds: number;
  /** Later readings, on fresh data, that settled a suspect first one. */
  retests?: Reading[];
  /** Exact findings with no p-value. Integers that may pass 2^53 are decimal strings. */
  facts?: Record<string, Fact>;
  /** True when the test found an exact flaw, which needs no p-value. */
  flawed?: boolean;
  /** For a failure: what was seen, in one plain sentence. */
  finding?: string;
  /** For a failure: what it means for the generator's user. */
  meaning?: string;
  /** For a failure: how telling the finding is, from 1 (a symptom) to 4 (the generator itself). */
  insight?: number;
  /** Sentences that interpret the facts or show the working. */
  notes?: string[];
  /** For a skip or an error: why, and what would do. */
  reason?: string;
  /** For a skip. `not-applicable` and `small-sample` leave the run complete; the others do not. */
  skip?: "not-applicable" | "small-sample" | "short-source" | "interrupted" | "other-shard";
  /** In a run over many seeds: each seed's own result. */
  bySeed?: SeedResult[];
}

/** One seed's result, within a run over many. */
export interface SeedResult extends Omit<
  TestResult,
  "id" | "test" | "testVersion" | "number" | "summary" | "about" | "hypothesis" | "params" | "bySeed"
> {
  /** The seed, in decimal. */
  seed: string;
}

/** A measured value and how unlikely it is for a sound source. */
export interface StatisticRecord {
  /** Unique within its test. */
  name: string;
  /** The value. */
  value: Real;
  /** The law that it follows for a sound source. */
  law?: string;
  /** Degrees of freedom. */
  df?: number;
  /** Its mean for a sound source. */
  expected?: number;
  /** TestU01's p: the right tail, so that both ends are bad. It rounds to 0 or 1 where the logarithms do not. */
  p: number;
  /** log10 of P(X ≤ value); -1e300 stands for impossible. */
  log10Left: number;
  /** log10 of P(X ≥ value); -1e300 stands for impossible. */
  log10Right: number;
  /** Absent when p is uniform for a sound source. `discrete`: the tails overlap at the value. `bound`: they are upper bounds. */
  shape?: "discrete" | "bound";
  /** In one seed's result, for a statistic of counts: how far the true chance of a tail may be from its law's. */
  slack?: number;
  /** The statistic's own decision, where there is an alpha or the working was asked for. */
  decision?: {
    /** The level of this decision. */
    alpha: number;
    /** Which tail rejects. */
    rejects: "right" | "left" | "both";
    /** The p-value of that tail, doubled when both reject. */
    p: number;
    /** Whether p is at most alpha, taken alone. The test's status also allows for the other statistics. */
    rejected: boolean;
    /** The critical value on the left. */
    low?: number;
    /** The critical value on the right. */
    high?: number;
  };
  /** Counts beside their expectations; many classes are grouped. */
  classes?: {
    /** The name of each class. */
    labels: string[];
    /** The count in each class. */
    observed: number[];
    /** The mean count in each class for a sound source. */
    expected: number[];
  };
}

/** One thing that is wrong. */
export interface Diagnosis {
  /** The id of the result that showed it. */
  id: string;
  /** What was seen. */
  finding: string;
  /** What it means for the generator's user. */
  meaning?: string;
}
