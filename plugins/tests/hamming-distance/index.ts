import {
  binomialLook,
  bitView,
  costOf,
  defineTest,
  formatCount,
  formatRatio,
  deviance,
  MAX_BLOCK,
  normalTails,
  slidingWindow,
  viewSamples,
  worstLook,
  type DrawView,
  type Look,
} from "@rngcrush/core";
import counter from "./distances.wasm.ts";

const STRIDE = 8;
const ENTRIES = 64 * 33;

export default defineTest({
  id: "hamming-distance",
  summary: "The number of bits in which nearby words differ",
  about: {
    statistic:
      "For each of the `lags`, the Hamming distances between words that far apart; lag 0 stands for each word's own weight. The test looks at their mean, at their spread, and at how many lie at or beyond each distance, and reports the least likely.",
    law: "The distances at one lag are independent and binomial with chance 1/2, so their total and the count beyond each distance are binomial. The spread is normal, and its tail is widened to cover its skew. The smallest tail is multiplied by the number of looks.",
    catches:
      "Counters behind a weak hash, whose outputs at lags of a power of two are alike; a value that now and then comes back with a bit or two changed.",
    meaning:
      "Some draws are near copies of earlier ones, so identifiers and keys that are cut from them will collide.",
    hypothesis: "Two words differ in each bit with chance 1/2, independently.",
    source:
      "The avalanche criterion of Webster and Tavares, “On the design of S-boxes” (1985), applied along the stream as in SmokeRand's `hamming_distr`",
  },
  reads: "either",
  params: {
    samples: viewSamples,
    lags: {
      type: "array",
      items: { type: "integer", minimum: 0, maximum: 2 ** 22 },
      minItems: 1,
      maxItems: 256,
      description: "Distances between the two words",
    },
  },
  needs({ samples, lags }, source) {
    const { reads, count } = bitView(source);
    const memory = 2 ** 18 + 8 * Math.max(...lags) + 4 * ENTRIES * lags.length;
    const words = count(samples, STRIDE);
    return { reads, words, stride: STRIDE, memory, cost: costOf(words, 0.1 + 0.65 * lags.length, 0.004) };
  },
  start({ lags }, source) {
    const view = bitView(source);
    const kernel = counter();
    const load = slidingWindow(kernel, Math.max(...lags));
    const zerosAt = kernel.allocate(4 * MAX_BLOCK);
    const singlesAt = kernel.allocate(4 * 33);
    const tables = lags.map((lag) => ({ lag, countsAt: kernel.allocate(4 * ENTRIES) }));
    return {
      update(block) {
        const wordsAt = load(view.numbers(block));
        for (const { lag, countsAt } of tables) {
          kernel.call.count(wordsAt, lag ? wordsAt - 4 * lag : zerosAt, block.length, countsAt);
        }
      },
      finish() {
        const looks = tables.map(({ lag, countsAt }) => {
          kernel.call.unpair(countsAt, singlesAt);
          const counts = kernel.view(Uint32Array, singlesAt, view.bits + 1);
          const { worst, statistic } = worstLook("", looksAt(counts, view));
          return { ...worst, lag, logChance: statistic.logRight };
        });
        const { worst, statistic } = worstLook("worst lag", looks);
        const subject = worst.lag ? `bits in which x[n] and x[n−${worst.lag}] differ` : "1 bits in x[n]";
        return {
          statistics: [statistic],
          finding: `The number of ${subject} ${worst.seen}.`,
          insight: view.packed ? 1 : 2,
        };
      },
    };
  },
});

/** The mean, the spread and the most telling end of one lag's distances. */
function looksAt(counts: Uint32Array, { bits, unit }: DrawView): (Look & { seen: string })[] {
  const sum = (term: (distance: number) => number) => counts.reduce((all, count, i) => all + count * term(i), 0);
  const read = sum(() => 1);
  const among = `${formatCount(read)} ${unit}`;
  const total = sum((distance) => distance);
  const mean = `averages ${(total / read).toFixed(4)} over ${among}, not ${bits / 2}`;

  const spread = sum((distance) => (2 * distance - bits) ** 2) / (read * bits);
  const score = (spread - 1) * Math.sqrt((read * bits) / (2 * bits - 2));
  // Wilson and Hilferty's cube root removes the skew of a chi-square, which is more than this sum's.
  const unskewed = score > 0 ? (score * 3 * (Math.cbrt(spread) - 1)) / (spread - 1) : score;
  const varies = `varies too ${score > 0 ? "much" : "little"}: its variance over ${among} is ${spread.toFixed(4)} times the right one`;
  return [
    { ...binomialLook(total, read * bits, 0.5, 1), seen: mean },
    { value: spread, logChance: normalTails(Math.abs(unskewed)).logRight + Math.LN2, seen: varies },
    worstEnd(counts, read, among),
  ];
}

function worstEnd(counts: Uint32Array, read: number, among: string): Look & { seen: string } {
  const bits = counts.length - 1;
  let worst = { surprise: -1, count: 0, chance: 0, range: "" };
  for (const high of [false, true]) {
    for (let reach = 0, count = 0, chance = 0, mass = 2 ** -bits; 2 * reach < bits; reach++) {
      const distance = high ? bits - reach : reach;
      count += counts[distance];
      chance += mass;
      mass *= (bits - reach) / (reach + 1);
      const surprise = deviance(count, read, chance);
      if (surprise <= worst.surprise) continue;
      worst = { surprise, count, chance, range: `${distance}${reach ? (high ? " or more" : " or fewer") : ""}` };
    }
  }
  const { count, chance, range } = worst;
  const ratio = count ? `, ${formatRatio(count / (read * chance))} it should be` : "";
  return {
    ...binomialLook(count, read, chance, bits + 1),
    seen: `is ${range} in ${formatCount(count)} of ${among}${ratio}`,
  };
}
