import {
  binomialLook,
  bitView,
  chiSquareStatistic,
  costOf,
  defineTest,
  describeShare,
  formatList,
  viewSamples,
  worstLook,
  type DrawView,
  type Look,
} from "@rngcrush/core";
import counter from "./patterns.wasm.ts";

const PATTERN_BITS = 16;
const PATTERNS = 2 ** PATTERN_BITS;
/** With fewer words than 16 for each pattern, the chi-square law is too rough in its far tail. */
const LEAST_FOR_CHI_SQUARE = 16 * PATTERNS;

/** The bits that are taken from each word. */
interface Field {
  lowest: number;
  width: number;
}

export default defineTest({
  id: "bit-patterns",
  summary: "Patterns in a few bits of successive words",
  about: {
    statistic:
      "A field of each word, of each of the `widths` at each of the `places`, is shifted into a 16-bit pattern, and the overlapping patterns are counted. A Walsh–Hadamard transform then gives, for every set of those bits that reaches the newest word, how often its xor is 1. The test reports the most lopsided set, and the field whose squared deviations have the least likely sum.",
    law: "Each set's count is binomial with chance 1/2. The sum of squares is Good's serial statistic, chi-square with 2^16 − 2^(16 − width) degrees of freedom. The smallest tail is multiplied by the number of looks.",
    valid: "The sum of squares is reported only from 2^20 words on.",
    catches:
      "Weak low or high bits: short periods, and xor relations that hold only a little more often than chance.",
    meaning: "A few bits of the last draws predict the next ones, so masks and small ranges will show patterns.",
    hypothesis: "All patterns of the chosen bits are equally likely.",
    source:
      "Good, “The serial test for sampling numbers and other tests for randomness” (1953); Yuen, “Testing random number generators by Walsh transform” (1977)",
  },
  reads: "either",
  params: {
    samples: viewSamples,
    widths: {
      type: "array",
      items: { type: "integer", minimum: 1, maximum: 12 },
      minItems: 1,
      maxItems: 12,
      default: [1, 2, 4, 8],
      description: "Bits to take from each word",
    },
    places: {
      type: "array",
      items: { type: "string", enum: ["low", "middle", "high"] },
      minItems: 1,
      maxItems: 3,
      default: ["low", "high"],
      description: "Where in the word they are taken",
    },
  },
  needs({ samples, widths, places }, source) {
    const { reads, count } = bitView(source);
    const fields = widths.length * places.length;
    const words = count(samples, 2);
    const cost = fields * costOf(words, 1.4, 0.002);
    return { reads, words, stride: 2, memory: 5 * PATTERNS * (fields + 1), cost };
  },
  start({ widths, places }, source) {
    const view = bitView(source);
    const kernel = counter();
    const fields = widths.flatMap((width) =>
      places.map((place) => {
        const lowest = Math.floor((view.bits - width) * { low: 0, middle: 0.5, high: 1 }[place]);
        return {
          lowest,
          width,
          pattern: 0,
          bytesAt: kernel.allocate(PATTERNS),
          countsAt: kernel.allocate(4 * PATTERNS),
        };
      }),
    );
    let read = 0;
    return {
      update(block) {
        const wordsAt = kernel.load(view.numbers(block));
        for (const field of fields) {
          const { lowest, width, pattern, bytesAt, countsAt } = field;
          field.pattern = kernel.call.count(wordsAt, block.length, lowest, width, pattern, bytesAt, countsAt);
        }
        read += block.length;
      },
      finish() {
        const sets: (Look & { field: Field; set: number })[] = [];
        const sums: (Look & { field: Field; even: boolean })[] = [];
        for (const field of fields) {
          kernel.call.settle(field.bytesAt, field.countsAt, PATTERNS);
          for (let apart = 1; apart < PATTERNS; apart *= 2) kernel.call.butterflies(field.countsAt, apart);
          const newest = 2 ** field.width - 1;
          const df = PATTERNS - PATTERNS / 2 ** field.width;
          const set = kernel.call.largest(field.countsAt, newest);
          const ones = (read - kernel.view(Int32Array, field.countsAt, PATTERNS)[set]) / 2;
          sets.push({ field, set, ...binomialLook(ones, read, 0.5, df) });
          const { value, logLeft, logRight } = chiSquareStatistic(
            kernel.call.energy(field.countsAt, newest) / read,
            df,
          );
          sums.push({ field, value, even: value < df, logChance: Math.min(logLeft, logRight) + Math.LN2 });
        }
        const parity = worstLook("worst xor", sets);
        const serial = worstLook("worst field", sums);
        const statistics = read < LEAST_FOR_CHI_SQUARE ? [parity.statistic] : [parity.statistic, serial.statistic];
        if (
          statistics.length > 1 &&
          parity.statistic.logRight > Math.max(Math.log(1e-6), serial.statistic.logRight)
        ) {
          return { statistics, finding: describeField(serial.worst.field, serial.worst.even, view) };
        }
        const { field, set, value } = parity.worst;
        const share = describeShare(Math.max(value, read - value), read, view.unit);
        const finding = `${describeSet(field, set)} is ${2 * value > read ? 1 : 0} ${share}.`;
        return { statistics, finding, insight: view.packed ? 1 : 2 };
      },
    };
  },
});

function describeField({ lowest, width }: Field, even: boolean, view: DrawView): string {
  const bits = width === 1 ? `bit ${lowest}` : `bits ${lowest} to ${lowest + width - 1}`;
  const how = even ? "too evenly, as over a whole period" : "unevenly";
  return `The patterns in ${bits} of ${Math.ceil(PATTERN_BITS / width)} successive ${view.unit} come ${how}.`;
}

function describeSet({ lowest, width }: Field, set: number): string {
  const terms: string[] = [];
  for (let lag = 0; set >> (lag * width); lag++) {
    const bits = Array.from({ length: width }, (_, i) => i).filter((i) => (set >> (lag * width + i)) & 1);
    if (bits.length === 0) continue;
    const names = `bit${bits.length > 1 ? "s" : ""} ${bits.map((i) => lowest + i).join(", ")}`;
    terms.push(`${names} of x[n${lag ? `−${lag}` : ""}]`);
  }
  return set & (set - 1) ? `The xor of ${formatList(terms)}` : terms[0].replace("bit", "Bit");
}
