import {
  binomialTails,
  defineTest,
  formatCount,
  formatRatio,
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
      "A fixed set of 2^`tableBits` values, spread over the range, is watched through the whole sample. The test reports how many draws repeat a watched value, and how many fall in the set at all.",
    law: "Given the draws that fall in the set, the repeats follow the occupancy law, taken as the binomial law with the same mean and variance. The count in the set is binomial.",
    valid:
      "The sample is cut to one draw for each possible value. There the two laws' tails agree within a factor of two down to 1e-12.",
    catches:
      "A state no wider than the output, which never repeats a value within its period; a mixing function that is not one-to-one, so that some outputs never occur.",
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
  },
  needs({ samples, tableBits }, source) {
    const { view, cells, words } = plan(samples, tableBits, source);
    const cost = 0.6 + (6 * cells) / view.levels + (0.3 * cells) / words;
    return { reads: view.reads, words, minWords: 2 ** 16, stride: STRIDE, memory: 2 ** 18 + cells / 8, cost };
  },
  start({ samples, tableBits }, source) {
    const { view, cells } = plan(samples, tableBits, source);
    const [multiplier, mask] = 2 ** Math.round(view.bits) === view.levels ? [SPREAD, view.levels - 1] : [1, -1];
    const kernel = marker();
    kernel.call.prepare();
    const bitmapAt = kernel.allocate(cells / 8);
    let [read, kept, repeats] = [0, 0, 0];
    return {
      update(block) {
        const valuesAt = kernel.load(view.numbers(block));
        const count = kernel.call.keep(valuesAt, block.length, multiplier, mask, cells - 1);
        repeats += kernel.call.mark(valuesAt, count, bitmapAt);
        kept += count;
        read += block.length;
      },
      finish: () => judge(repeats, kept, read, cells, view),
      reset() {
        kernel.view(Uint8Array, bitmapAt, Math.ceil(cells / 8)).fill(0);
        [read, kept, repeats] = [0, 0, 0];
      },
    };
  },
});

function judge(repeats: number, kept: number, read: number, cells: number, view: DrawView): Outcome {
  const statistic = repeatsStatistic(repeats, kept, cells);
  const statistics: Statistic[] = [statistic];
  const share = cells / view.levels;
  const draws = `${formatCount(read)} ${view.unit}`;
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
      const finding = `Of ${draws}, ${formatCount(kept)} fell in a fixed set of values where about ${formatCount(expected)} should.`;
      return { statistics, finding };
    }
  }
  const sample = share < 1 ? `among ${formatCount(kept)} picked by value from ${draws}` : `in ${draws}`;
  return { statistics, ...explain(repeats, statistic.expected, sample, view) };
}

function explain(repeats: number, expected: number, sample: string, view: DrawView): Omit<Outcome, "statistics"> {
  const ratio = repeats / expected;
  const counts = `${formatCount(repeats)} repeats ${sample}, not ${formatCount(expected)}`;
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
