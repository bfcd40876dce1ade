import {
  binomialLaw,
  checkClasses,
  checkInterval,
  chiSquare,
  defineTest,
  describeMisfit,
  intervalBits,
  param,
  Tally,
  wordInterval,
} from "@rngcrush/core";
import counter from "./hits.wasm.ts";

export default defineTest({
  id: "weight-distribution",
  summary: "Visits to an interval in each group",
  about: {
    statistic:
      "How many of `groupSize` successive numbers fall in [`from`, `to`), for `samples` groups, by chi-square.",
    law: "Binomial, with `groupSize` trials and the interval's width as the chance.",
    valid:
      "At least two classes must each expect 10 groups, and the bits that are kept must resolve the interval.",
    catches: "Shift-register and lagged-Fibonacci generators with few taps, whose counts are skewed.",
    meaning: "The number of successes in a batch of trials will have the wrong spread.",
    hypothesis: "Each number falls in the interval independently of the others.",
    source: "Matsumoto and Kurita, Twisted GFSR generators II (1994); TestU01's `svaria_WeightDistrib`",
  },
  params: {
    samples: param.samples,
    skipBits: param.skipBits,
    groupSize: param.groupSize,
    from: param.from,
    to: param.to,
  },
  check: ({ samples, skipBits, groupSize, from, to }, replications) =>
    checkInterval(from, to, skipBits, replications * samples * groupSize) ??
    checkClasses(binomialLaw(groupSize, to - from), samples),
  needs: ({ samples, skipBits, groupSize, from, to }) => ({
    words: samples * groupSize,
    stride: groupSize,
    bits: intervalBits(from, to, skipBits, samples * groupSize),
    memory: 40 * groupSize,
    cost: 0.18 + 3 / groupSize,
  }),
  start({ samples, skipBits, groupSize, from, to }) {
    const expected = binomialLaw(groupSize, to - from).map((chance) => chance * samples);
    const { low, width } = wordInterval(from, to);
    const kernel = counter();
    const groups = new Tally(kernel, groupSize + 1);
    return {
      update(words) {
        kernel.call.countHits(kernel.load(words), words.length, skipBits, low, width, groupSize, groups.address);
      },
      finish() {
        const statistic = chiSquare(groups.read(), expected);
        const numbers = `${groupSize} numbers${skipBits ? ` (with ${skipBits} leading bits dropped)` : ""}`;
        const misfit = describeMisfit(statistic, (label) => `those with ${label} in [${from}, ${to})`);
        return { statistics: [statistic], finding: `In groups of ${numbers}, ${misfit}.` };
      },
      reset: () => groups.clear(),
    };
  },
});
