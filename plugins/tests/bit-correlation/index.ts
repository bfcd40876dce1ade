import {
  binomialLook,
  bitView,
  chiSquareStatistic,
  costOf,
  defineTest,
  describeShare,
  MAX_BLOCK,
  slidingWindow,
  viewSamples,
  worstLook,
  type DrawView,
  type Outcome,
} from "@rngcrush/core";
import counter from "./count.wasm.ts";

const STRIDE = 64;

export default defineTest({
  id: "bit-correlation",
  summary: "Agreement between two bits of nearby words",
  about: {
    statistic:
      "For each of the `lags` and each pair of bit positions, how often the two bits differ: the most lopsided count, and the sum of the squared deviations of all.",
    law: "Each count is binomial with chance 1/2, and the worst one's exact tail is multiplied by the number of pairs. The counts are uncorrelated, so the sum follows the chi-square law.",
    valid: "Lags must differ. Lag 0, two bits of one word, needs `pairs` to be `all`.",
    catches:
      "A bit that leaks into a later word; too few rounds of mixing; hardware whose samples are not independent.",
    meaning: "One draw tells something about a later one, so choices that should be independent will go together.",
    hypothesis: "Any two bits agree with chance 1/2.",
    source:
      "The autocorrelation test of Menezes, van Oorschot and Vanstone, Handbook of Applied Cryptography, 5.4.4, taken for each pair of positions",
  },
  reads: "either",
  params: {
    samples: viewSamples,
    lags: {
      type: "array",
      items: { type: "integer", minimum: 0, maximum: 2 ** 20 },
      minItems: 1,
      maxItems: 1024,
      description: "Distances between the two words",
    },
    pairs: {
      type: "string",
      enum: ["all", "same"],
      default: "all",
      description: "Compare each position with every other, or only with itself, which is 32 times as fast",
    },
  },
  check({ lags, pairs }) {
    if (new Set(lags).size < lags.length) return "lags must not hold the same lag twice";
    return pairs === "same" && lags.includes(0)
      ? 'lag 0 compares a bit with itself unless pairs is "all"'
      : undefined;
  },
  needs({ samples, lags, pairs }, source) {
    const { reads, count, bits } = bitView(source);
    const words = count(samples, STRIDE);
    const cost = costOf(words, 0.1 + 0.24 * lags.length * (pairs === "all" ? bits : 1), 0.004);
    const memory = 2 ** 18 + 8 * Math.max(...lags) + 4096 * lags.length;
    return { reads, words, stride: STRIDE, memory, cost };
  },
  start({ lags, pairs }, source) {
    const view = bitView(source);
    const turns = pairs === "all" ? view.bits : 1;
    const kernel = counter();
    const load = slidingWindow(kernel, Math.max(...lags));
    const turnedAt = kernel.allocate(4 * MAX_BLOCK);
    const countsAt = kernel.allocate(128 * turns * lags.length);
    let read = 0;
    return {
      update(block) {
        const wordsAt = load(view.numbers(block));
        for (let turn = 0; turn < turns; turn++) {
          if (turn > 0) kernel.call.rotate(wordsAt, block.length, view.bits, turn, turnedAt);
          lags.forEach((lag, i) => {
            if (lag === 0 && (turn === 0 || 2 * turn > view.bits)) return;
            const counts = countsAt + 128 * (i * turns + turn);
            kernel.call.compare(turn > 0 ? turnedAt : wordsAt, wordsAt - 4 * lag, block.length, counts);
          });
        }
        read += block.length;
      },
      finish() {
        const countsOf = (i: number) => kernel.view(Uint32Array, countsAt + 128 * turns * i, 32 * turns);
        return judge(lags, countsOf, read, view);
      },
    };
  },
});

/** Entry 32·turn + i of a lag's counts compares bit i of the earlier word with bit i + turn of the later. */
function judge(lags: number[], countsOf: (lag: number) => Uint32Array, read: number, view: DrawView): Outcome {
  const { bits } = view;
  let [squares, df] = [0, 0];
  const looks = lags.map((lag, i) => {
    const counts = countsOf(i);
    let [pairs, entry, largest] = [0, 0, -1];
    for (let turn = lag > 0 ? 0 : 1; 32 * turn < counts.length; turn++) {
      // Within one word, a turn and its opposite make the same pairs.
      const positions = lag > 0 || 2 * turn < bits ? bits : 2 * turn === bits ? turn : 0;
      for (let at = 32 * turn; at < 32 * turn + positions; at++) {
        const square = (2 * counts[at] - read) ** 2 / read;
        if (square > largest) [entry, largest] = [at, square];
        squares += square;
      }
      pairs += positions;
    }
    df += pairs;
    const earlier = entry & 31;
    return {
      lag,
      earlier,
      later: (earlier + (entry >> 5)) % bits,
      ...binomialLook(counts[entry], read, 0.5, pairs),
    };
  });
  const { worst, statistic } = worstLook("worst pair", looks);
  const overall = chiSquareStatistic(squares, df);
  const statistics = [{ ...statistic, expected: read / 2 }, overall];
  if (statistic.logRight > Math.log(1e-3)) {
    const how = squares > df ? "stray too far from" : "keep too close to";
    return {
      statistics,
      finding: `Taken together, the agreements between bits of nearby ${view.unit} ${how} 50%.`,
    };
  }
  const { lag, earlier, later, value } = worst;
  const relation = 2 * value > read ? "differs from" : "equals";
  const share = describeShare(Math.max(value, read - value), read, view.unit);
  return {
    statistics,
    finding: `Bit ${later} of x[n] ${relation} bit ${earlier} of x[n${lag ? `−${lag}` : ""}] ${share}.`,
    insight: view.packed ? 1 : 2,
  };
}
