import {
  binomialLook,
  chiSquareStatistic,
  costOf,
  defineTest,
  formatCount,
  formatRatio,
  MAX_BLOCK,
  valueView,
  viewSamples,
  worstLook,
  type DrawView,
} from "@rngcrush/core";
import counter from "./residues.wasm.ts";

/** How many successive remainders make a pattern, for each modulus. */
const DIGITS = { 3: 9, 5: 6 };
const STRIDE = 4;
/** With this many values, no sample can tell that the remainders are not quite equally likely. */
const LEAST_LEVELS = 2 ** 24;
/** With fewer words than this for each pattern, the chi-square law is too rough in its far tail. */
const LEAST_EXPECTED = 32;

export default defineTest({
  id: "residue-patterns",
  summary: "Patterns in the remainders of successive words modulo 3 or 5",
  about: {
    statistic:
      "The overlapping runs of 9 remainders modulo 3, or 6 modulo 5, are counted. From them follows, for every sum of multiples of those words that holds the newest once, how often it has each remainder. The test reports the count that strays most, and Pearson's sum over them all.",
    law: "Each count is binomial with chance 1/`modulus`, and the smallest tail is multiplied by the number of looks. The sum is the overlapping serial statistic, chi-square with m^k − m^(k − 1) degrees of freedom for k remainders modulo m.",
    valid: "The sum is reported only when each run expects 32 counts.",
    catches:
      "Generators made of additions and rotations. Rotating a word multiplies it by a power of two modulo 2^32 − 1, which 3 and 5 divide, so their relations survive in these remainders when no bit shows them.",
    meaning:
      "Remainders of successive draws depend on one another, so dice and other small ranges will show patterns.",
    hypothesis: "All runs of remainders are equally likely.",
    source: "The idea of the `mod3` tests of gjrand, PractRand and SmokeRand",
  },
  reads: "either",
  params: {
    samples: viewSamples,
    modulus: { type: "integer", enum: [3, 5], default: 3, description: "What each word is divided by" },
  },
  needs({ samples }, source) {
    const { reads, count } = valueView(source, LEAST_LEVELS);
    const words = count(samples, STRIDE);
    return { reads, words, stride: STRIDE, memory: 2 ** 20, cost: costOf(words, 1.85, 0.012) };
  },
  start({ modulus }, source) {
    const view = valueView(source, LEAST_LEVELS);
    const digits = DIGITS[modulus];
    const patterns = modulus ** digits;
    const kernel = counter();
    const remaindersAt = kernel.allocate(4 * (digits + MAX_BLOCK)) + 4 * digits;
    const countsAt = kernel.allocate(4 * patterns);
    let [read, pattern] = [0, 0];
    return {
      update(block) {
        const { length } = block;
        kernel.call.reduce(kernel.load(view.numbers(block)), length, modulus, remaindersAt);
        pattern = kernel.call.count(remaindersAt, length, modulus, digits, patterns, pattern, countsAt);
        kernel.view(Uint32Array, remaindersAt - 4 * digits, digits + length).copyWithin(0, length);
        read += length;
      },
      finish() {
        let [formsAt, spareAt] = [0, 0].map(() => kernel.allocate(4 * modulus * patterns));
        kernel.call.spread(countsAt, patterns, modulus, formsAt);
        for (let place = 1; place < patterns; place *= modulus) {
          kernel.call.foldDigit(formsAt, spareAt, patterns, modulus, place);
          [formsAt, spareAt] = [spareAt, formsAt];
        }
        const squares = kernel.call.survey(formsAt, patterns, modulus, read / modulus, spareAt);
        const [index] = kernel.view(Uint32Array, spareAt, 1);
        const count = kernel.view(Uint32Array, formsAt, modulus * patterns)[index];
        const { statistic } = worstLook("worst sum", [binomialLook(count, read, 1 / modulus, patterns)]);
        const statistics = [statistic];
        if (read >= LEAST_EXPECTED * patterns)
          statistics.push(chiSquareStatistic(squares, patterns - patterns / modulus));
        if (statistic.logRight > Math.log(1e-3)) {
          const finding = `The remainders of ${digits} successive ${view.unit} modulo ${modulus} do not vary independently.`;
          return { statistics, finding };
        }
        return { statistics, finding: describe(index, modulus, count, read, view), insight: view.packed ? 1 : 2 };
      },
    };
  },
});

/** In base `modulus`, the index is the form's coefficients, oldest first, and then its value. */
function describe(index: number, modulus: number, count: number, read: number, view: DrawView): string {
  const [value, , ...earlier] = [...index.toString(modulus)].map(Number).reverse();
  const terms = earlier.map((coefficient, i) => {
    const size = Math.min(coefficient, modulus - coefficient);
    return size ? ` ${size === coefficient ? "+" : "−"} ${size > 1 ? `${size}·` : ""}x[n−${i + 1}]` : "";
  });
  const how = count ? `${formatRatio((count * modulus) / read)} it should` : "not once";
  return `In ${formatCount(read)} ${view.unit}, x[n]${terms.join("")} left remainder ${value} modulo ${modulus} ${how}.`;
}
