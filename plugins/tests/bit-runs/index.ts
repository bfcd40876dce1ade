import {
  checkField,
  defineTest,
  describeField,
  describeMisfit,
  formatCount,
  param,
  Tally,
  type BitField,
  type Outcome,
  type Statistic,
} from "@rngcrush/core";
import scanner from "./scan.wasm.ts";
import { bitCount, classesFor, combinePaired, reported, runLengths, type Paired } from "./statistics.ts";

/** The kernel counts longer runs as this long. */
const LONGEST = 64;

interface Reading {
  /** Absent when the stream never gave enough runs. */
  lengths?: Paired;
  count: Paired;
  /** Runs of ones, and the bits that held them. */
  runs: number;
  read: number;
}

function outcomeOf(reading: Reading, field: BitField): Outcome {
  const { lengths, count, runs, read } = reading;
  const tail = ({ logLeft, logRight }: Statistic) => Math.min(logLeft, logRight);
  const seen =
    lengths && tail(lengths.sound) < tail(count.sound)
      ? describeMisfit(lengths.sound, (label) => `runs of ${label}`)
      : `runs of ones numbered ${formatCount(runs)}, against about ${formatCount(read / 4)} expected`;
  return {
    statistics: (lengths ? [lengths, count] : [count]).map(reported),
    finding: `In ${formatCount(read)} bits made from ${describeField(field)}, ${seen}.`,
    carry: reading,
  };
}

export default defineTest({
  id: "bit-runs",
  summary: "Lengths of runs of equal bits",
  about: {
    statistic:
      "Bits are read until `samples` runs of ones have begun. `run-lengths` compares the lengths of the runs of zeros and of ones with their law, and `bit-count` is the number of bits that it took, standardised.",
    law: "A run has length j with probability 2^−j. With k classes of lengths, `run-lengths` is judged as chi-square with 2(k − 1) degrees of freedom, and `bit-count` as standard normal.",
    valid: "There are at least 1,000 runs, so that those which fill the last word do not matter.",
    catches: "Bits that stick or alternate; bias; short shift registers, which lack long runs.",
    meaning: "Streaks of equal bits will be too long or too short for coin flips.",
    hypothesis: "The bits are fair and independent.",
    remarks:
      "The values and p are TestU01's, but neither value has the law that TestU01 gives it. Its `run-lengths` divides each class by np(1 − p) in place of np, which raises the mean by 2 and thickens the right tail. Its `bit-count` divides by √(8n) though the variance is 4n, which hides flaws. The two tails, which decide the verdict, are therefore those of Pearson's statistic and of the rightly scaled count, and differ from p.",
    source: "TestU01's `sstring_Run`",
  },
  params: {
    samples: { ...param.samples, minimum: 1000, description: "How many runs of ones one replication takes" },
    skipBits: param.skipBits,
    bits: param.bits,
  },
  check: checkField,
  needs: ({ samples, skipBits, bits }) => ({
    words: Math.ceil((4 * samples) / bits),
    // Forty standard deviations more than a sound source needs.
    maxWords: Math.ceil((4 * samples + 80 * Math.sqrt(samples)) / bits),
    bits: skipBits + bits,
    cost: 0.5 + 0.26 * bits,
  }),
  start(params) {
    const { samples, skipBits, bits } = params;
    const classes = classesFor(samples);
    const kernel = scanner();
    const tally = new Tally(kernel, 2 * (LONGEST + 1));
    kernel.call.begin(samples);
    let read = 0;
    return {
      update(words) {
        const used = kernel.call.scan(kernel.load(words), words.length, skipBits, bits, tally.address);
        read += used * bits;
        return used;
      },
      done: () => kernel.call.runsWanted() === 0,
      finish() {
        const counts = [new Float64Array(classes), new Float64Array(classes)];
        const byLength = tally.read().subarray(2);
        byLength.forEach((count, i) => (counts[i % 2][Math.min(i >> 1, classes - 1)] += count));
        const runs = samples - kernel.call.runsWanted();
        const lengths = runs < samples ? undefined : runLengths(counts, samples);
        return outcomeOf({ lengths, count: bitCount(read, bits, samples), runs, read }, params);
      },
      reset() {
        tally.clear();
        kernel.call.begin(samples);
        read = 0;
      },
    };
  },
  combine(outcomes, params) {
    const readings = outcomes.map(({ carry }) => carry as Reading);
    const starved = readings.find(({ lengths }) => !lengths);
    const total = (key: "runs" | "read") => readings.reduce((sum, reading) => sum + reading[key], 0);
    const combined = (key: "lengths" | "count") =>
      combinePaired(readings.flatMap((reading) => reading[key] ?? []));
    return outcomeOf(
      starved ?? {
        lengths: combined("lengths"),
        count: combined("count"),
        runs: total("runs"),
        read: total("read"),
      },
      params,
    );
  },
});
