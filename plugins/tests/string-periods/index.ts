import {
  checkClasses,
  checkField,
  chiSquare,
  defineTest,
  describeCounts,
  describeField,
  MAX_BLOCK,
  param,
  Tally,
} from "@rngcrush/core";
import { bordersOf, describePeriods, populations } from "./borders.ts";
import sifter from "./sift.wasm.ts";

/** The kernel counts strings up to this length under their own values, and most longer ones under their edges. */
const SHORT = 16;
const EDGE = 7;

const lawOf = (sets: Map<number, number>, bits: number) => Float64Array.from(sets.values(), (n) => n / 2 ** bits);

export default defineTest({
  id: "string-periods",
  summary: "The periods of short strings of bits",
  about: {
    statistic:
      "Each word gives a string of `bits` bits, which has period p if it agrees with itself shifted by p. The sets of periods of `samples` strings, by chi-square.",
    law: "The exact number of strings with each set of periods, by Guibas and Odlyzko's recurrence.",
    valid: "At least two classes must each expect 10 strings.",
    catches:
      "Words whose low bits echo their high bits; repeated patterns within a word that are missing or too common.",
    meaning: "The bits of one output depend on each other, so it cannot be split into several random numbers.",
    hypothesis: "The bits are fair and independent.",
    source: "Guibas and Odlyzko, Periods in strings (1981); TestU01's `sstring_PeriodsInStrings`",
  },
  params: { samples: param.samples, skipBits: param.skipBits, bits: { ...param.bits, minimum: 2 } },
  check: (params) =>
    checkField(params) ?? checkClasses(lawOf(populations(params.bits), params.bits), params.samples),
  needs: ({ samples, skipBits, bits }) => ({
    words: samples,
    bits: skipBits + bits,
    memory: 2 ** 20,
    cost: bits <= SHORT ? 0.9 : 1.9,
  }),
  start(params) {
    const { samples, skipBits, bits } = params;
    const law = populations(bits);
    const sets = [...law.keys()];
    const classOf = new Map(sets.map((borders, i) => [borders, i]));
    const counts = new Float64Array(sets.length);
    const add = (borders: number, strings: number) => (counts[classOf.get(borders)!] += strings);
    const kernel = sifter();
    const [keyBits, longest] = bits <= SHORT ? [bits, bits - 1] : [2 * EDGE, EDGE];
    const keys = new Tally(kernel, 2 ** keyBits + 1);
    const rareAt = kernel.allocate(4 * MAX_BLOCK);
    return {
      update(words) {
        const at = kernel.load(words);
        if (bits <= SHORT) return kernel.call.countWhole(at, words.length, skipBits, bits, keys.address);
        const listed = kernel.call.sift(at, words.length, skipBits, bits, keys.address, rareAt);
        const rare = kernel.view(Int32Array, rareAt, listed);
        for (let i = 0; i < listed; i++) add(rare[i], 1);
      },
      finish() {
        const byKey = keys.read().subarray(0, 2 ** keyBits);
        byKey.forEach((strings, key) => strings > 0 && add(bordersOf(key, keyBits, longest), strings));
        const label = (first: number, last: number) =>
          describePeriods(sets[first], bits) + (first < last ? `–${describePeriods(sets[last], bits)}` : "");
        const expected = lawOf(law, bits).map((chance) => chance * samples);
        const statistic = chiSquare(counts, expected, { label });
        const misfit = describeCounts(statistic, counts, expected, (i) => `those with the periods ${label(i, i)}`);
        return { statistics: [statistic], finding: `In strings made from ${describeField(params)}, ${misfit}.` };
      },
      reset() {
        keys.clear();
        counts.fill(0);
      },
    };
  },
});
