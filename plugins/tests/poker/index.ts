import {
  checkClasses,
  checkDigits,
  chiSquare,
  defineTest,
  describeField,
  describeMisfit,
  digitBits,
  distinctValueLaw,
  param,
  Tally,
} from "@rngcrush/core";
import dealer from "./deal.wasm.ts";

export default defineTest({
  id: "poker",
  summary: "Distinct values in a hand",
  about: {
    statistic:
      "Each word becomes one of `divisions` values. The number of distinct values in each of `samples` hands of `handSize`, by chi-square.",
    law: "With d divisions, a hand of k shows s distinct values with probability d(d − 1)…(d − s + 1) S(k, s) / d^k, where S is a Stirling number of the second kind.",
    valid:
      "At least two classes must each expect 10 hands, and the bits that are kept must make the divisions equally likely.",
    catches: "Values that repeat too soon or too seldom; short periods in the low bits.",
    meaning: "Small random choices, such as cards or dice, will repeat more or less often than they should.",
    hypothesis: "The values of a hand are independent and equally likely.",
    source: "Knuth, The Art of Computer Programming, vol. 2, 3.3.2 D; TestU01's `sknuth_SimpPoker`",
  },
  params: {
    samples: param.samples,
    skipBits: param.skipBits,
    divisions: { ...param.divisions, maximum: 256 },
    handSize: { type: "integer", minimum: 2, maximum: 1024, description: "Successive values that make one hand" },
  },
  check: ({ samples, skipBits, divisions, handSize }, replications) =>
    checkDigits(skipBits, divisions, replications * samples * handSize) ??
    checkClasses(distinctValueLaw(divisions, handSize), samples),
  needs: ({ samples, skipBits, divisions, handSize }) => ({
    words: samples * handSize,
    stride: handSize,
    bits: skipBits + digitBits(divisions, samples * handSize),
    cost: 0.2 + (0.2 + 2 / handSize) * Math.ceil(divisions / 64),
  }),
  start({ samples, skipBits, divisions, handSize }) {
    const expected = distinctValueLaw(divisions, handSize)
      .subarray(0, handSize + 1)
      .map((chance) => chance * samples);
    const field = describeField({ skipBits, bits: digitBits(divisions, samples * handSize) });
    const kernel = dealer();
    const hands = new Tally(kernel, expected.length);
    kernel.call.prepare(divisions);
    return {
      update(words) {
        kernel.call.deal(kernel.load(words), words.length, skipBits, divisions, handSize, hands.address);
      },
      finish() {
        const statistic = chiSquare(hands.read(), expected);
        const misfit = describeMisfit(statistic, (label) => `those with ${label} distinct values`);
        return {
          statistics: [statistic],
          finding: `In hands of ${handSize} values out of ${divisions}, drawn from ${field}, ${misfit}.`,
        };
      },
      reset: () => hands.clear(),
    };
  },
});
