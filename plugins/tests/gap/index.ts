import {
  checkInterval,
  chiSquare,
  defineTest,
  formatCount,
  intervalBits,
  maxValuesParam,
  param,
  sampleNeeds,
  wholeSample,
  wordInterval,
  type Accumulator,
} from "@rngcrush/core";
import { fittedGaps } from "./fitted.ts";
import { expectedGaps, gapLabel, lastClass, tooFewVisits } from "./law.ts";
import scanner from "./scan.wasm.ts";

const MAX_CLASSES = 2 ** 24;

export default defineTest({
  id: "gap",
  summary: "Gaps between visits to an interval",
  about: {
    statistic:
      "The lengths of `samples` successive gaps between numbers that fall in [`from`, `to`), by chi-square. Without `samples` it takes the gaps of whatever sample it gets.",
    law: "A gap has length k with probability p(1 − p)^k, where p is the interval's width. Long gaps share a class. Without `samples`, p is the share of the source's values in the interval, and small samples are judged by the multinomial law.",
    valid:
      "At least two classes must each expect 10 gaps (5 without `samples`), and the bits that are kept must resolve the interval.",
    catches: "Values that cluster or keep apart in time; lagged-Fibonacci generators.",
    meaning: "Rare events will come in bursts or too regularly, so simulated waiting times will be wrong.",
    hypothesis: "Each number falls in the interval independently of the others.",
    source: "Knuth, The Art of Computer Programming, vol. 2, 3.3.2 C; TestU01's `sknuth_Gap`",
  },
  params: {
    samples: { ...param.samples, optional: true, description: "How many gaps one replication takes" },
    maxValues: maxValuesParam,
    skipBits: param.skipBits,
    from: { ...param.from, default: 0 },
    to: { ...param.to, default: 0.5 },
  },
  reads: "either",
  check({ samples, skipBits, from, to }) {
    if (samples === undefined) return skipBits > 0 ? "skipBits needs samples" : checkInterval(from, to, 0, 1);
    const problem = checkInterval(from, to, skipBits, samples / (to - from));
    if (problem) return problem;
    const classes = lastClass(samples, to - from) + 1;
    if (classes > MAX_CLASSES) return `the interval is too narrow: it makes ${formatCount(classes)} classes`;
    if (classes < 2)
      return `samples must be above ${Math.ceil(10 / Math.min(to - from, 1 - to + from))} for this interval`;
    return undefined;
  },
  needs({ samples, maxValues, skipBits, from, to }) {
    if (samples === undefined) return sampleNeeds(2, maxValues);
    const words = Math.ceil(samples / (to - from));
    // Far beyond what any sound source needs: only a stream that avoids the interval gets there.
    const maxWords = Math.ceil((samples + 20 * Math.sqrt(samples) + 200) / (to - from));
    const bits = intervalBits(from, to, skipBits, words);
    return { words, maxWords, bits, memory: 32 * lastClass(samples, to - from), cost: 0.2 + 4 * (to - from) };
  },
  start({ samples, maxValues, skipBits, from, to }, { levels }) {
    if (samples !== undefined) return countedGaps(samples, skipBits, from, to);
    return wholeSample(maxValues, (sample) => fittedGaps(sample, levels, from, to));
  },
});

function countedGaps(samples: number, skipBits: number, from: number, to: number): Accumulator {
  const last = lastClass(samples, to - from);
  const { low, width } = wordInterval(from, to);
  const kernel = scanner();
  const stateAt = kernel.allocate(16);
  const countsAt = kernel.allocate(8 * (last + 1));
  kernel.view(Float64Array, stateAt, 2)[1] = samples;
  const gapsLeft = () => kernel.view(Float64Array, stateAt, 2)[1];
  let read = 0;
  return {
    update(words) {
      const used = kernel.call.scan(
        kernel.load(words),
        words.length,
        skipBits,
        low,
        width,
        stateAt,
        countsAt,
        last,
      );
      read += used;
      return used;
    },
    done: () => gapsLeft() === 0,
    finish() {
      const interval = `[${from}, ${to})${skipBits ? ` (with ${skipBits} leading bits dropped)` : ""}`;
      if (gapsLeft() > 0) return tooFewVisits(samples - gapsLeft(), read, to - from, interval);
      const counts = kernel.view(Float64Array, countsAt, last + 1);
      const label = gapLabel(last);
      return {
        statistics: [chiSquare(counts, expectedGaps(samples, to - from, last), { minExpected: 0, label })],
        finding: `The gaps between visits to ${interval} do not follow the geometric law.`,
      };
    },
  };
}
