import {
  binomialTails,
  costOf,
  defineTest,
  formatCount,
  formatExpected,
  formatRatio,
  MAX_BLOCK,
  slidingWindow,
  valueView,
  viewSamples,
  type DrawView,
  type Outcome,
  type SourceTraits,
  type Statistic,
} from "@rngcrush/core";
import { repeatsStatistic } from "./law.ts";
import marker from "./mark.wasm.ts";

/** With fewer values than this, `value-frequency` sees all there is to see, and packed words are read instead. */
const LEAST_LEVELS = 2 ** 18;
/** Any odd number permutes the values, so that the watched ones are spread over the whole range. */
const SPREAD = 0x2c9277b5;
const STRIDE = 4;

function plan(samples: number, tableBits: number, source: SourceTraits) {
  const view = valueView(source, LEAST_LEVELS);
  const words = view.count(Math.min(samples, view.packed ? Infinity : view.levels), STRIDE);
  return { view, cells: Math.min(2 ** tableBits, view.levels), words };
}

export default defineTest({
  id: "repeats",
  summary: "Too many or too few values that come twice",
  about: {
    statistic:
      "A fixed set of 2^`tableBits` values, spread over the range, is watched through the whole sample. The test reports how many draws repeat a watched value, and how many fall in the set at all. With a `lag`, it reads each draw less the one that far before it, modulo the range: such differences are as uniform and independent as the draws.",
    law: "Given the draws that fall in the set, the repeats follow the occupancy law, taken as the binomial law with the same mean and variance. The count in the set is binomial.",
    valid:
      "The sample is cut to one draw for each possible value. There the two laws' tails agree within a factor of two down to 1e-12.",
    catches:
      "A state no wider than the output, which never repeats a value within its period; a mixing function that is not one-to-one, so that some outputs never occur. With a `lag`: a wide counter through too few rounds of mixing, whose differences keep to few values.",
    meaning: "Collisions between random identifiers or hashes will not come at the rate that theory predicts.",
    hypothesis: "Each draw is equally likely to be any value, whatever came before.",
    remarks: "A shorter source is judged on what it gives.",
    source:
      "Knuth, The Art of Computer Programming, vol. 2, 3.3.2 I; watching a share of the values follows O'Neill's birthday test",
  },
  reads: "either",
  params: {
    samples: { ...viewSamples, minimum: 2 ** 16 },
    tableBits: {
      type: "integer",
      minimum: 18,
      maximum: 32,
      default: 26,
      description: "The table watches 2 to this power of the values, with one bit for each",
    },
    lag: {
      type: "integer",
      minimum: 0,
      maximum: 2 ** 24,
      default: 0,
      description: "Judge the differences between draws this far apart; 0 judges the draws themselves",
    },
  },
  needs({ samples, tableBits, lag }, source) {
    const { view, cells, words } = plan(samples, tableBits, source);
    if (words < 2 * lag)
      return {
        skip: `a sample of ${formatCount(words)} ${view.unit} is too short for this lag: use a shorter one`,
      };
    const memory = 2 ** 18 + cells / 8 + 8 * lag;
    const cost = costOf(words, (lag ? 0.9 : 0.6) + (14 * cells) / view.levels, 0.002 + 2e-9 * memory);
    return { reads: view.reads, words, minWords: Math.max(2 ** 16, 2 * lag), stride: STRIDE, memory, cost };
  },
  start({ samples, tableBits, lag }, source) {
    const { view, cells } = plan(samples, tableBits, source);
    const [multiplier, mask] = 2 ** Math.round(view.bits) === view.levels ? [SPREAD, view.levels - 1] : [1, -1];
    const kernel = marker();
    kernel.call.prepare();
    const bitmapAt = kernel.allocate(cells / 8);
    const load = lag ? differencer(kernel, lag, view.levels) : (numbers: Uint32Array) => kernel.load(numbers);
    let [read, kept, repeats] = [0, 0, 0];
    const reset = () => {
      kernel.view(Uint8Array, bitmapAt, Math.ceil(cells / 8)).fill(0);
      [read, kept, repeats] = [0, 0, 0];
    };
    return {
      update(block) {
        const valuesAt = load(view.numbers(block));
        const count = kernel.call.keep(valuesAt, block.length, multiplier, mask, cells - 1);
        repeats += kernel.call.mark(valuesAt, count, bitmapAt);
        kept += count;
        read += block.length;
      },
      finish: () => judge(repeats, kept, read, cells, lag, view),
      // A window would carry one replication's last draws into the next.
      reset: lag ? undefined : reset,
    };
  },
});

/** Loads each block as differences. The first `lag` draws have none before them, and stand for themselves. */
function differencer(kernel: ReturnType<typeof marker>, lag: number, levels: number) {
  const load = slidingWindow(kernel, lag);
  const differencesAt = kernel.allocate(4 * MAX_BLOCK);
  return (numbers: Uint32Array) => {
    kernel.call.subtract(load(numbers), numbers.length, lag, levels >>> 0, differencesAt);
    return differencesAt;
  };
}

function judge(repeats: number, kept: number, read: number, cells: number, lag: number, view: DrawView): Outcome {
  const statistic = repeatsStatistic(repeats, kept, cells);
  const statistics: Statistic[] = [statistic];
  const share = cells / view.levels;
  const draws = `${formatCount(read)} ${view.unit}`;
  const differences = `differences x[n] − x[n−${lag}]`;
  const tail = ({ logLeft, logRight }: Statistic) => Math.min(logLeft, logRight);
  if (share < 1) {
    const expected = read * share;
    statistics.push({
      name: "watched",
      value: kept,
      expected,
      shape: "discrete",
      ...binomialTails(kept, read, share),
    });
    if (tail(statistics[1]) < tail(statistic)) {
      const finding = `Of ${lag ? `the ${differences} in ` : ""}${draws}, ${formatCount(kept)} fell in a fixed set of values where about ${formatCount(expected)} should.`;
      return { statistics, finding };
    }
  }
  const sample = share < 1 ? `among ${formatCount(kept)} picked by value from ${draws}` : `in ${draws}`;
  if (lag === 0) return { statistics, ...explain(repeats, statistic.expected, sample, view) };
  const ratio = repeats / statistic.expected;
  const how = repeats ? `came again ${formatRatio(ratio)} they should` : "never came again";
  return {
    statistics,
    finding: `The ${differences} ${how} (${countsOf(repeats, statistic.expected, sample)}).`,
    meaning:
      "Outputs that far apart are related, as when a counter goes through too weak a mixer. Work that deals the stream out in blocks of that length will be correlated.",
  };
}

function countsOf(repeats: number, expected: number, sample: string): string {
  return `${formatCount(repeats)} repeats ${sample}, not ${formatExpected(expected)}`;
}

function explain(repeats: number, expected: number, sample: string, view: DrawView): Omit<Outcome, "statistics"> {
  const ratio = repeats / expected;
  const counts = countsOf(repeats, expected, sample);
  if (view.packed) return { finding: `There were ${counts}.` };
  if (ratio > 1) {
    const cause = ratio < 100 ? "some outputs are favoured or never occur" : "the stream keeps to few values";
    return { finding: `Values came again ${formatRatio(ratio)} they should (${counts}): ${cause}.`, insight: 2 };
  }
  // If each output comes k times in a period, a value that has come once has k − 1 turns left: the ratio is 1 − 1/k.
  const stateBits = Math.round(view.bits - Math.log2(1 - ratio));
  const seen = repeats
    ? `Values came again ${formatRatio(ratio)} they should (${counts})`
    : `No value came twice ${sample}, where about ${formatCount(expected)} should`;
  return {
    finding: `${seen}: the state is probably ${repeats ? "about " : ""}${stateBits} bits.`,
    meaning:
      "The generator deals its values like cards from a deck, and a long simulation will use up its whole period.",
    insight: 2,
  };
}
