import {
  binomialLook,
  bitView,
  costOf,
  defineTest,
  formatCount,
  formatExpected,
  formatRatio,
  valueView,
  viewSamples,
  worstLook,
  type SourceTraits,
} from "@rngcrush/core";
import counter from "./gaps.wasm.ts";

const PIECE_LEVELS = 2 ** 16;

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
    longest: Math.max(64, Math.min(8 * levels, 2 * PIECE_LEVELS)),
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
    const words = view.count(samples);
    return { reads: view.reads, words, memory: 2 ** 19 + 13 * longest, cost: costOf(words, 2.6 * perWord, 0.018) };
  },
  start(_, source) {
    const { view, levels, perWord, longest, pieces } = plan(source);
    const kernel = counter();
    const latestAt = kernel.allocate(4 * PIECE_LEVELS);
    const gapsAt = kernel.allocate(4 * (longest + 1));
    const bytesAt = kernel.allocate(longest + 1);
    let read = 0;
    return {
      update(block) {
        const length = block.length * perWord;
        kernel.call.count(
          kernel.load(view.numbers(block)),
          length,
          4 / perWord,
          read,
          latestAt,
          bytesAt,
          gapsAt,
          longest,
        );
        read += length;
      },
      finish() {
        kernel.call.settle(bytesAt, gapsAt, longest + 1);
        const chancesAt = kernel.allocate(8 * (longest + 1));
        kernel.call.countChances(latestAt, levels, read, gapsAt, longest, chancesAt);
        const looks = bands(kernel, gapsAt + 4, chancesAt + 8, longest - 1, 1 / levels);
        const { worst, statistic } = worstLook("worst band", looks);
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
          finding: `Among the ${pieces}, a value ${how} (${formatCount(value)} times, not ${formatExpected(expected)}).`,
          insight: pieces === "draws" ? 2 : 1,
        };
      },
    };
  },
});

/** The most telling band of each width. Band i takes a share 1/((i + 1)(i + 2)) of that width's risk. */
function bands(
  kernel: ReturnType<typeof counter>,
  endedAt: number,
  chancesAt: number,
  lengths: number,
  chance: number,
) {
  const ended = kernel.view(Uint32Array, endedAt, lengths);
  const chances = kernel.view(Float64Array, chancesAt, lengths);
  const looks = [];
  for (let width = 1; width < lengths; width *= 4) {
    const count = Math.ceil(lengths / width);
    const band = kernel.call.mostTelling(endedAt, chancesAt, count, chance);
    const [first, last] = [band * width + 1, Math.min((band + 1) * width, lengths)];
    const look = binomialLook(ended[band], chances[band], chance, (band + 1) * (band + 2));
    looks.push({ ...look, first, last, expected: chances[band] * chance });
    kernel.call.widen(endedAt, chancesAt, count);
  }
  return looks;
}
