import {
  checkClasses,
  checkDigits,
  chiSquare,
  defineTest,
  describeField,
  describeMisfit,
  digitBits,
  param,
  Tally,
} from "@rngcrush/core";
import collector from "./collect.wasm.ts";
import { lengthLaw, MAX_DRAWS, meanDraws } from "./law.ts";

export default defineTest({
  id: "coupon-collector",
  summary: "Draws needed to see every value",
  about: {
    statistic:
      "Each word becomes one of `divisions` values. The number of draws until every value has been seen, for `samples` successive collections, by chi-square. A collection is given up after 61 draws.",
    law: "With d divisions, a collection takes s draws with probability d! S(s − 1, d − 1) / d^s, where S is a Stirling number of the second kind.",
    valid:
      "At least two classes must each expect 10 collections, which takes very many above 30 divisions. The bits that are kept must make the divisions equally likely.",
    catches: "Values that are missed for too long, or that come round too evenly; short periods in the low bits.",
    meaning: "Random sampling will cover its choices faster or more slowly than it should.",
    hypothesis: "The values are independent and equally likely.",
    source: "Knuth, The Art of Computer Programming, vol. 2, 3.3.2 E; TestU01's `sknuth_CouponCollector`",
  },
  params: {
    samples: param.samples,
    skipBits: param.skipBits,
    divisions: { ...param.divisions, maximum: MAX_DRAWS },
  },
  check: ({ samples, skipBits, divisions }, replications) =>
    checkDigits(skipBits, divisions, replications * samples * MAX_DRAWS) ??
    checkClasses(lengthLaw(divisions), samples),
  needs: ({ samples, skipBits, divisions }) => ({
    words: Math.ceil(samples * meanDraws(lengthLaw(divisions))),
    maxWords: samples * MAX_DRAWS,
    bits: skipBits + digitBits(divisions, samples * MAX_DRAWS),
    cost: 0.6,
  }),
  start({ samples, skipBits, divisions }) {
    const expected = lengthLaw(divisions).map((chance) => chance * samples);
    const field = describeField({ skipBits, bits: digitBits(divisions, samples * MAX_DRAWS) });
    const kernel = collector();
    const lengths = new Tally(kernel, expected.length);
    kernel.call.begin(samples);
    return {
      update: (words) =>
        kernel.call.collect(kernel.load(words), words.length, skipBits, divisions, lengths.address),
      done: () => kernel.call.collectionsLeft() === 0,
      finish() {
        const label = (first: number, last: number) => {
          const least = Math.max(first, divisions);
          return last > MAX_DRAWS ? `${least}+` : least < last ? `${least}–${last}` : `${last}`;
        };
        const statistic = chiSquare(lengths.read(), expected, { label });
        const misfit = describeMisfit(statistic, (draws) => `those that took ${draws} draws`);
        return {
          statistics: [statistic],
          finding: `In collections of all ${divisions} values, drawn from ${field}, ${misfit}.`,
        };
      },
      reset() {
        lengths.clear();
        kernel.call.begin(samples);
      },
    };
  },
});
