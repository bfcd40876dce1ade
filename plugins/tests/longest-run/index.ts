import {
  checkClasses,
  checkField,
  chiSquare,
  combineStatistics,
  defineTest,
  describeField,
  describeMisfit,
  formatCount,
  MAX_BLOCK,
  param,
  type BitField,
  type Outcome,
  type Statistic,
} from "@rngcrush/core";
import { LAST_CLASS, longestRunLaw, longestStatistic, mostBlocks } from "./law.ts";
import scanner from "./scan.wasm.ts";

/** A string of bits, by its runs of ones: the one that starts it, the longest, and the one that ends it. */
interface Runs {
  length: number;
  head: number;
  longest: number;
  tail: number;
}

const EMPTY: Runs = { length: 0, head: 0, longest: 0, tail: 0 };

function join(a: Runs, b: Runs): Runs {
  return {
    length: a.length + b.length,
    head: a.head === a.length ? a.head + b.head : a.head,
    longest: Math.max(a.longest, a.tail + b.head, b.longest),
    tail: b.tail === b.length ? a.tail + b.tail : b.tail,
  };
}

function outcomeOf(blocks: Statistic, whole: Runs, field: BitField): Outcome {
  const longest = longestStatistic(whole.longest, whole.length);
  const tail = ({ logLeft, logRight }: Statistic) => Math.min(logLeft, logRight);
  const seen =
    tail(longest) < tail(blocks)
      ? `the longest run of ones was ${formatCount(whole.longest)}, against about ${Math.round(Math.log2(whole.length) - 0.67)} expected`
      : describeMisfit(blocks, (label) => `blocks whose longest run of ones was ${label}`);
  const finding = `In ${formatCount(whole.length)} bits made from ${describeField(field)}, ${seen}.`;
  return { statistics: [blocks, longest], finding, carry: whole };
}

export default defineTest({
  id: "longest-run",
  summary: "The longest run of ones in each block",
  about: {
    statistic:
      "The longest run of ones in each of `samples` blocks of `blockBits` bits (rounded down to whole words), by chi-square; and `longest`, the longest run in all the blocks of all the replications, end to end.",
    law: "Among L bits, the longest run is at most j with a probability that tends to exp(−L / 2^(j + 2)).",
    valid:
      "A block has at least 1,000 bits, and two classes each expect 10 blocks. The law is a limit, so there may be at most (L / log₂ L)² / 10 blocks: TestU01 allows more, and then fails sound sources.",
    catches: "Generators that cannot make long runs, such as short shift registers, or that get stuck in them.",
    meaning: "Long streaks will be too rare or too common, so the odds of extreme events will be wrong.",
    hypothesis: "The bits are fair and independent.",
    source: "TestU01's `sstring_LongestHeadRun`",
  },
  params: {
    samples: param.samples,
    skipBits: param.skipBits,
    bits: param.bits,
    blockBits: { ...param.blockBits, minimum: 1000 },
  },
  check(params, replications) {
    const { samples, bits, blockBits } = params;
    const length = blockBits - (blockBits % bits);
    const most = mostBlocks(length, replications);
    if (length < 1000) return `blockBits must be at least ${length + bits}, to make 1000 bits from whole words`;
    if (samples > most)
      return `samples must be at most ${formatCount(most)} unless blockBits is raised (got ${samples})`;
    return checkField(params) ?? checkClasses(longestRunLaw(length), samples);
  },
  needs: ({ samples, skipBits, bits, blockBits }) => ({
    words: samples * Math.floor(blockBits / bits),
    bits: skipBits + bits,
    cost: 2.3,
  }),
  start(params) {
    const { samples, skipBits, bits, blockBits } = params;
    const blockWords = Math.floor(blockBits / bits);
    const length = blockWords * bits;
    const kernel = scanner();
    const blockAt = kernel.allocate(4 * MAX_BLOCK);
    const summary = kernel.view(Int32Array, kernel.allocate(12), 3);
    const input = kernel.view(Uint32Array, blockAt, MAX_BLOCK);
    const counts = new Float64Array(LAST_CLASS + 1);
    let whole = EMPTY;
    let filled = 0;
    return {
      update(words) {
        input.set(words);
        for (let at = 0; at < words.length;) {
          if (filled === 0) summary.fill(0)[0] = -1;
          const count = Math.min(words.length - at, blockWords - filled);
          kernel.call.scan(blockAt + 4 * at, count, skipBits, bits, summary.byteOffset);
          at += count;
          filled = (filled + count) % blockWords;
          if (filled > 0) continue;
          const [head, longest, tail] = summary;
          counts[Math.min(longest, LAST_CLASS)]++;
          whole = join(whole, { length, head: head < 0 ? length : head, longest, tail });
        }
      },
      finish() {
        const expected = longestRunLaw(length).map((chance) => chance * samples);
        const label = (first: number, last: number) =>
          last === LAST_CLASS ? `${first}+` : first < last ? `${first}–${last}` : `${last}`;
        return outcomeOf(chiSquare(counts, expected, { label }), whole, params);
      },
      reset() {
        counts.fill(0);
        whole = EMPTY;
      },
    };
  },
  combine(outcomes, params) {
    const blocks = combineStatistics(outcomes.map(({ statistics }) => statistics[0]));
    return outcomeOf(blocks, outcomes.map(({ carry }) => carry as Runs).reduce(join), params);
  },
});
