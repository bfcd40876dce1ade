import {
  binomialLook,
  chiSquareTails,
  costOf,
  defineTest,
  formatCount,
  formatRatio,
  slidingWindow,
  valueView,
  viewSamples,
  worstLook,
  type DrawView,
  type Look,
} from "@rngcrush/core";
import counter from "./pairs.wasm.ts";

const MOST_CLASSES = 64;
/** Each pair of classes expects at least this many, which keeps the chi-square law true in its far tail. */
const LEAST_EXPECTED = 250;

export default defineTest({
  id: "value-pairs",
  summary: "Which of the source's own values follow which",
  about: {
    statistic:
      "For each of the `lags`, the table of how often each value comes that many draws after each other. A source with more than 64 values is cut into 64 runs of them, or fewer for a small sample. The test reports the least likely of the tables' chi-squares for independence, and of their single counts.",
    law: "For k classes the chi-square has (k − 1)² degrees of freedom. A count is binomial in the draws that follow its first value, or narrower, since the second value's share is taken from the data. The smallest tail is multiplied by the number of looks.",
    catches:
      "Dice, digits and characters that depend on the last few, as when spare bits of one draw go into the next.",
    meaning: "One outcome helps to predict the next, so sequences are easier to guess than their length suggests.",
    hypothesis: "Each value is independent of the one before it.",
    remarks: "Values that are unevenly frequent but independent pass; `value-frequency` judges those.",
    source: "The serial test of Knuth, The Art of Computer Programming, vol. 2, 3.3.2 B, as a contingency table",
  },
  reads: "either",
  params: {
    samples: viewSamples,
    lags: {
      type: "array",
      items: { type: "integer", minimum: 1, maximum: 1024 },
      minItems: 1,
      maxItems: 256,
      default: [1, 2, 3],
      description: "Distances between the two draws",
    },
  },
  needs({ samples, lags }, source) {
    const { reads, count } = valueView(source);
    return {
      reads,
      words: count(samples),
      memory: 2 ** 18 + 2 ** 14 * lags.length,
      cost: costOf(samples, 0.5 + 0.7 * lags.length, 0.007),
    };
  },
  start({ samples, lags }, source) {
    const view = valueView(source);
    const classes = Math.min(
      view.levels,
      MOST_CLASSES,
      Math.floor(Math.sqrt(view.count(samples) / LEAST_EXPECTED)),
    );
    const factor = Math.floor((classes * 2 ** 40) / view.levels);
    const kernel = counter();
    const load = slidingWindow(kernel, Math.max(...lags));
    const tables = lags.map((lag) => ({ lag, countsAt: kernel.allocate(4 * MOST_CLASSES ** 2) }));
    const first = (index: number) => Math.min(view.levels, Math.ceil((index * 2 ** 40) / factor));
    const name = (index: number) => {
      const [low, high] = [first(index), first(index + 1) - 1].map(view.label);
      return low === high ? `the value ${low}` : `a value from ${low} to ${high}`;
    };
    let read = 0;
    return {
      update(block) {
        const classesAt = load(view.numbers(block));
        kernel.call.classify(classesAt, block.length, factor);
        for (const { lag, countsAt } of tables) {
          const early = Math.min(block.length, Math.max(0, lag - read));
          kernel.call.count(classesAt + 4 * early, block.length - early, lag, countsAt);
        }
        read += block.length;
      },
      finish() {
        const looks = tables.flatMap(({ lag, countsAt }) =>
          looksAt(kernel.view(Uint32Array, countsAt, MOST_CLASSES ** 2), classes, lag, name, view),
        );
        const { worst, statistic } = worstLook("worst table", looks);
        // A single pair says more than a whole table, if it stands out by itself.
        const pair = worstLook(
          "",
          looks.filter(({ insight }) => insight === 2),
        );
        const { finding, insight } = pair.statistic.logRight < Math.log(1e-6) ? pair.worst : worst;
        return { statistics: [statistic], finding, insight: view.packed ? 1 : insight };
      },
    };
  },
});

function looksAt(
  counts: Uint32Array,
  classes: number,
  lag: number,
  name: (index: number) => string,
  { unit }: DrawView,
): (Look & { finding: string; insight: 1 | 2 })[] {
  const [before, after] = [new Float64Array(classes), new Float64Array(classes)];
  for (let earlier = 0; earlier < classes; earlier++) {
    for (let later = 0; later < classes; later++) {
      before[earlier] += counts[MOST_CLASSES * earlier + later];
      after[later] += counts[MOST_CLASSES * earlier + later];
    }
  }
  const pairs = before.reduce((sum, count) => sum + count);
  let squares = 0;
  let worst = { square: -1, earlier: 0, later: 0 };
  for (let earlier = 0; earlier < classes; earlier++) {
    for (let later = 0; later < classes; later++) {
      const expected = (before[earlier] * after[later]) / pairs;
      if (expected === 0) continue;
      const square = (counts[MOST_CLASSES * earlier + later] - expected) ** 2 / expected;
      if (square > worst.square) worst = { square, earlier, later };
      squares += square;
    }
  }
  const { earlier, later } = worst;
  const [count, share] = [counts[MOST_CLASSES * earlier + later], after[later] / pairs];
  const when = lag === 1 ? "Right after" : `${lag} ${unit} after`;
  const how = count ? `came ${formatRatio(count / (before[earlier] * share))} usual` : "never came";
  const sample = `${formatCount(pairs + lag)} ${unit}`;
  return [
    {
      value: squares,
      logChance: chiSquareTails(squares, (classes - 1) ** 2).logRight,
      finding: `In ${sample}, the value of x[n] depends on that of x[n−${lag}].`,
      insight: 1,
    },
    {
      ...(share < 1 ? binomialLook(count, before[earlier], share, classes ** 2) : { value: count, logChance: 0 }),
      finding: `${when} ${name(earlier)}, ${name(later)} ${how}, in ${sample}.`,
      insight: 2,
    },
  ];
}
