import {
  binomialTails,
  checkInterval,
  chiSquare,
  defineTest,
  formatCount,
  intervalBits,
  param,
  wordInterval,
  type Outcome,
} from "@rngcrush/core";
import { expectedGaps, lastClass } from "./law.ts";
import scanner from "./scan.wasm.ts";

const MAX_CLASSES = 2 ** 24;

export default defineTest({
  id: "gap",
  summary: "Gaps between visits to an interval",
  about: {
    statistic:
      "The lengths of `samples` successive gaps between numbers that fall in [`from`, `to`), by chi-square.",
    law: "A gap has length k with probability p(1 − p)^k, where p is the interval's width. Long gaps share a class.",
    valid: "At least two classes must each expect 10 gaps, and the bits that are kept must resolve the interval.",
    catches: "Values that cluster or keep apart in time; lagged-Fibonacci generators.",
    meaning: "Rare events will come in bursts or too regularly, so simulated waiting times will be wrong.",
    hypothesis: "Each number falls in the interval independently of the others.",
    source: "Knuth, The Art of Computer Programming, vol. 2, 3.3.2 C; TestU01's `sknuth_Gap`",
  },
  params: { samples: param.samples, skipBits: param.skipBits, from: param.from, to: param.to },
  check({ samples, skipBits, from, to }) {
    const problem = checkInterval(from, to, skipBits, samples / (to - from));
    if (problem) return problem;
    const classes = lastClass(samples, to - from) + 1;
    if (classes > MAX_CLASSES) return `the interval is too narrow: it makes ${formatCount(classes)} classes`;
    if (classes < 2)
      return `samples must be above ${Math.ceil(10 / Math.min(to - from, 1 - to + from))} for this interval`;
    return undefined;
  },
  needs({ samples, skipBits, from, to }) {
    const words = Math.ceil(samples / (to - from));
    // Far beyond what any sound source needs: only a stream that avoids the interval gets there.
    const maxWords = Math.ceil((samples + 20 * Math.sqrt(samples) + 200) / (to - from));
    const bits = intervalBits(from, to, skipBits, words);
    return { words, maxWords, bits, memory: 32 * lastClass(samples, to - from), cost: 0.2 + 4 * (to - from) };
  },
  start({ samples, skipBits, from, to }) {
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
        const label = (length: number, end: number) =>
          end === last ? `${length}+` : length < end ? `${length}–${end}` : `${end}`;
        const counts = kernel.view(Float64Array, countsAt, last + 1);
        return {
          statistics: [chiSquare(counts, expectedGaps(samples, to - from, last), { minExpected: 0, label })],
          finding: `The gaps between visits to ${interval} do not follow the geometric law.`,
        };
      },
    };
  },
});

function tooFewVisits(visits: number, read: number, chance: number, interval: string): Outcome {
  const expected = read * chance;
  return {
    statistics: [
      { name: "visits", value: visits, expected, shape: "discrete", ...binomialTails(visits, read, chance) },
    ],
    finding: `Only ${formatCount(visits)} of ${formatCount(read)} numbers fell in ${interval}, where about ${formatCount(expected)} should.`,
  };
}
