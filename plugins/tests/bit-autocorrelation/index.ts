import { checkField, defineTest, describeField, MAX_BLOCK, normalStatistic, param } from "@rngcrush/core";
import comparer from "./compare.wasm.ts";

/** With fewer pairs of bits the binomial law is too coarse to pass for normal. */
const MIN_PAIRS = 100;

/** The words whose bits are compared with later ones, and how many more the lag reaches into. */
function wordCounts({ length, bits, lag }: { length: number; bits: number; lag: number }) {
  return { compared: Math.floor((length - lag) / bits), ahead: Math.floor(lag / bits) + 1 };
}

export default defineTest({
  id: "bit-autocorrelation",
  summary: "Correlation of bits a fixed distance apart",
  about: {
    statistic:
      "In a string of `length` bits, the number that differ from the bit `lag` places on, standardised. The `length` − `lag` pairs are rounded down to whole words.",
    law: "Binomial with chance 1/2, so standard normal.",
    valid: "`lag` is at most half of `length`, and there are at least 100 pairs.",
    catches: "Bits that repeat or alternate at this distance; a period that divides the lag; bias.",
    meaning: "A bit tells something about a later one, so bits cannot be used as independent coin flips.",
    hypothesis: "The bits are fair and independent.",
    source: "TestU01's `sstring_AutoCor`",
  },
  params: {
    length: { ...param.samples, description: "Bits in the string" },
    skipBits: param.skipBits,
    bits: param.bits,
    lag: { type: "integer", minimum: 1, maximum: 2 ** 27, description: "Distance between the bits of a pair" },
  },
  check(params) {
    const { length, bits, lag } = params;
    const least = Math.max(2 * lag, lag + bits * Math.ceil(MIN_PAIRS / bits));
    return length < least ? `length must be at least ${least} for lag ${lag} (got ${length})` : checkField(params);
  },
  needs(params) {
    const { compared, ahead } = wordCounts(params);
    return { words: compared + ahead, bits: params.skipBits + params.bits, memory: 8 * ahead, cost: 0.6 };
  },
  start(params) {
    const { skipBits, bits, lag } = params;
    const { compared, ahead } = wordCounts(params);
    const kernel = comparer();
    // The words from `first` to `end` wait for later ones. With twice their room, moving them back costs little.
    const room = 2 * ahead + MAX_BLOCK;
    const recent = kernel.view(Uint32Array, kernel.allocate(4 * room), room);
    let [first, end, differing] = [0, 0, 0];
    return {
      update(words) {
        if (end + words.length > room) {
          recent.copyWithin(0, first, end);
          [first, end] = [0, end - first];
        }
        recent.set(words, end);
        end += words.length;
        const count = Math.max(0, end - first - ahead);
        const early = recent.byteOffset + 4 * first;
        differing += kernel.call.countDiffering(early, early + 4 * (ahead - 1), count, skipBits, bits, lag % bits);
        first += count;
      },
      finish() {
        const pairs = compared * bits;
        const share = Number(((100 * differing) / pairs).toPrecision(7));
        return {
          statistics: [normalStatistic((2 * differing - pairs) / Math.sqrt(pairs))],
          finding: `In the string made from ${describeField(params)}, bits ${lag} apart differ ${share}% of the time, not 50%.`,
        };
      },
      reset() {
        first = end = differing = 0;
      },
    };
  },
});
