import {
  binomialLook,
  bitView,
  defineTest,
  formatCount,
  formatRatio,
  valueView,
  viewSamples,
  worstLook,
  type SourceTraits,
} from "@rngcrush/core";
import counter from "./gaps.wasm.ts";

const PIECE_LEVELS = 2 ** 16;
/** Each band of gap lengths joins this many of the next finer ones. */
const BRANCHING = 4;

/** A small source's own values; both halves of a 32-bit word; or the low 16 bits of anything between. */
function plan(source: SourceTraits) {
  const view = source.levels <= PIECE_LEVELS ? valueView(source) : bitView(source);
  const levels = Math.min(view.levels, PIECE_LEVELS);
  const perWord = view.bits === 32 ? 2 : 1;
  const pieces = perWord === 2 ? `16-bit halves of the ${view.unit}` : `low 16 bits of the ${view.unit}`;
  return {
    view,
    levels,
    perWord,
    longest: Math.max(64, 4 * levels),
    pieces: view.levels > levels ? pieces : "draws",
  };
}

export default defineTest({
  id: "value-gaps",
  summary: "Gaps until each 16-bit piece, or each of a few values, comes again",
  about: {
    statistic:
      "The gaps between equal pieces, for all values at once. A piece is the draw itself if the source has at most 65,536 values, else 16 bits of a word. For each band of 1, 4, 16, … gap lengths, the gaps that end in it are compared with the chances that open gaps had to end there. The test reports the least likely band.",
    law: "At each step an open gap ends with chance 1/levels, so a band's count is binomial in its chances, or narrower, since only one gap can end at a step. The smallest tail is multiplied by the number of looks.",
    catches:
      "Values that avoid or seek their own recent past: a shuffled deck, a rule against repeats, a small state, a table that is updated too slowly.",
    meaning: "Values come back too soon or too late, so streaks and waiting times will be wrong.",
    hypothesis: "Each piece is equally likely to be any value, whatever came before.",
    source:
      "Knuth, The Art of Computer Programming, vol. 2, 3.3.2 C, for all values at once as in PractRand's Gap-16",
  },
  reads: "either",
  params: { samples: viewSamples },
  needs({ samples }, source) {
    const { view, perWord, longest } = plan(source);
    return { reads: view.reads, words: view.count(samples), memory: 2 ** 19 + 20 * longest, cost: 1.6 * perWord };
  },
  start(_, source) {
    const { view, levels, perWord, longest, pieces } = plan(source);
    const kernel = counter();
    const latestAt = kernel.allocate(4 * PIECE_LEVELS);
    const gapsAt = kernel.allocate(4 * (longest + 1));
    let read = 0;
    return {
      update(block) {
        const length = block.length * perWord;
        kernel.call.count(kernel.load(view.numbers(block)), length, 4 / perWord, read, latestAt, gapsAt, longest);
        read += length;
      },
      finish() {
        const gaps = kernel.view(Uint32Array, gapsAt, longest + 1);
        const chances = chancesToEnd(gaps, kernel.view(Uint32Array, latestAt, levels), read);
        const { worst, statistic } = worstLook("worst band", bands(gaps, chances, 1 / levels));
        const { first, last, value, expected } = worst;
        const after =
          first < last
            ? `after ${formatCount(first)} to ${formatCount(last)} steps`
            : first > 1
              ? `after exactly ${formatCount(first)} steps`
              : "at the very next step";
        const how = value
          ? `came again ${after} ${formatRatio(value / expected)} it should`
          : `never came again ${after}`;
        return {
          statistics: [{ ...statistic, expected }],
          finding: `Among the ${pieces}, a value ${how} (${formatCount(value)} times, not ${formatCount(expected)}).`,
          insight: pieces === "draws" ? 2 : 1,
        };
      },
    };
  },
});

/** For each length, how many gaps reached it, those still open at the end included. */
function chancesToEnd(gaps: Uint32Array, latest: Uint32Array, read: number): Float64Array {
  const longest = gaps.length - 1;
  const chances = new Float64Array(gaps);
  for (const position of latest) if (position > 0) chances[Math.min(read - position, longest)]++;
  for (let length = longest - 1; length > 0; length--) chances[length] += chances[length + 1];
  return chances;
}

/** The most telling band of each width. The i-th band takes a share 1/(i(i + 1)) of that width's risk. */
function bands(gaps: Uint32Array, chances: Float64Array, chance: number) {
  const looks = [];
  // These two are summed in place into ever wider bands.
  const ended = gaps.subarray(1, -1);
  const open = chances.subarray(1, -1);
  for (let width = 1, count = ended.length; ; width *= BRANCHING) {
    const band = mostTelling(ended, open, count, chance);
    const [first, last] = [band * width + 1, Math.min((band + 1) * width, ended.length)];
    const look = binomialLook(ended[band], open[band], chance, (band + 1) * (band + 2));
    looks.push({ ...look, first, last, expected: open[band] * chance });
    if (count <= BRANCHING) return looks;
    for (let i = 1; i < count; i++) {
      const wider = Math.floor(i / BRANCHING);
      ended[wider] = ended[i] + (i % BRANCHING ? ended[wider] : 0);
      open[wider] = open[i] + (i % BRANCHING ? open[wider] : 0);
    }
    count = Math.ceil(count / BRANCHING);
  }
}

function mostTelling(ended: Uint32Array, open: Float64Array, count: number, chance: number): number {
  let best = 0;
  let merit = -Infinity;
  for (let band = 0; band < count && open[band] > 0; band++) {
    const expected = open[band] * chance;
    const excess = ended[band] - expected;
    // Bernstein's exponent, which unlike the squared score does not overrate a few gaps where almost none is due.
    const exponent = (excess * excess) / (2 * (expected * (1 - chance) + Math.max(0, excess) / 3));
    if (exponent <= merit) continue;
    const own = exponent - Math.log((band + 1) * (band + 2));
    if (own <= merit) continue;
    best = band;
    merit = own;
  }
  return best;
}
