import {
  defineTest,
  droppedBits,
  formatCount,
  KeyStore,
  logComplement,
  MAX_BLOCK,
  param,
  poissonTails,
  pValue,
  type Statistic,
} from "@rngcrush/core";
import createKernel from "./interleave.wasm.ts";

/** The most keys that `KeyStore.sorted` gives at once. */
const BATCH = 65536;

interface Sizes {
  samples: number;
  skipBits: number;
  dimensions: number;
}

/** The bits of each coordinate that are compared: what the source has, and a 64-bit key holds. */
function depthOf({ skipBits, dimensions }: Sizes, wordBits: number): number {
  return Math.min(wordBits - skipBits, Math.floor(64 / dimensions));
}

function pairsOf({ samples }: Sizes, replications: number): number {
  return (replications * samples * (samples - 1)) / 2;
}

/** The depth to which a sound source matches only once in a thousand runs. */
function depthNeeded(sizes: Sizes, replications: number): number {
  return Math.ceil(Math.log2(1000 * pairsOf(sizes, replications)) / sizes.dimensions);
}

/** `repeats` counts the points that match an earlier one in every bit compared. */
function longestMatch(longest: number, repeats: number, pairs: number, dimensions: number): Statistic {
  const logNoneMatch = (bits: number) => pairs * Math.log1p(-(2 ** (-dimensions * bits)));
  const logLeft = repeats > 0 ? 0 : logNoneMatch(longest + 1);
  const logRight =
    repeats > 0 ? poissonTails(repeats, -logNoneMatch(longest)).logRight : logComplement(logNoneMatch(longest));
  const statistic: Statistic = { name: "longest-match", value: longest, shape: "discrete", logLeft, logRight };
  return repeats > 0 ? statistic : { ...statistic, p: pValue({ ...statistic, logRight: logComplement(logLeft) }) };
}

export default defineTest({
  id: "close-pairs-bit-match",
  summary: "The two points that share the most leading bits",
  about: {
    statistic:
      "Among `samples` points of t = `dimensions` successive numbers, the greatest number of leading bits in which two points agree in every coordinate. Over replications, the greatest of all.",
    law: "A pair agrees in b bits with probability 2^−tb, and the pairs are as good as independent.",
    valid:
      "At most 64/t bits of a coordinate are compared, and a match in all of them must have a chance below 1/1,000.",
    catches:
      "Linear generators modulo 2, whose points keep apart or coincide in their leading bits; small states.",
    meaning: "Points in space come too close to one another, or never close enough.",
    hypothesis: "The points are independent and uniform.",
    remarks:
      "TestU01's p counts only longer matches in its right tail, which makes it up to 2^t times too small. `p` is the same as its p, but the verdict rests on the tail that includes the match seen. Where points agree in every bit compared, the value stops there and the tail is that of how many do.",
    source:
      "L'Ecuyer, Cordeau and Simard, Close-point spatial tests and their application to random number generators (2000); TestU01's `snpair_ClosePairsBitMatch`",
  },
  params: {
    samples: { ...param.samples, minimum: 2, maximum: KeyStore.MAX_KEYS },
    skipBits: param.skipBits,
    dimensions: param.dimensions,
  },
  check(sizes, replications) {
    const [needed, depth] = [depthNeeded(sizes, replications), depthOf(sizes, 32)];
    if (needed <= depth) return undefined;
    return `matches of ${needed} bits must be told apart, but skipBits ${sizes.skipBits} and ${sizes.dimensions} dimensions allow ${depth}: use fewer samples, or other dimensions`;
  },
  needs: (sizes) => ({
    words: sizes.samples * sizes.dimensions,
    stride: sizes.dimensions,
    bits: sizes.skipBits + depthNeeded(sizes, 1),
    memory: KeyStore.memory(sizes.samples, depthOf(sizes, 32) * sizes.dimensions) + 8 * BATCH,
    cost: 22 / sizes.dimensions,
  }),
  start(sizes, { wordBits }) {
    const { samples, skipBits, dimensions } = sizes;
    const depth = depthOf(sizes, wordBits);
    const store = new KeyStore(samples, depth * dimensions);
    const kernel = createKernel();
    const tableAt = kernel.allocate(8 * 256);
    const wordsAt = kernel.allocate(4 * MAX_BLOCK);
    const keysAt = kernel.allocate(8 * (1 + BATCH));
    const input = kernel.view(Uint32Array, wordsAt, MAX_BLOCK);
    const keys = kernel.view(BigUint64Array, keysAt, 1 + BATCH);
    kernel.call.prepare(tableAt, dimensions);
    return {
      update(words) {
        const points = words.length / dimensions;
        input.set(words);
        kernel.call.interleave(wordsAt, points, dimensions, skipBits, depth, tableAt, keysAt);
        store.add(keys.subarray(0, points));
      },
      // The longest common prefix is between neighbours in sorted order.
      finish() {
        let [differing, repeats, carried] = [depth * dimensions, 0, 0];
        store.sorted((batch) => {
          const count = carried + batch.length;
          keys.set(batch, carried);
          differing = Math.min(differing, kernel.call.leastDifference(keysAt, count));
          if (differing === 0) repeats += kernel.call.equalNeighbours(keysAt, count);
          keys.copyWithin(0, count - 1, count);
          carried = 1;
        });
        const longest = depth - Math.ceil(differing / dimensions);
        const points = `${formatCount(samples)} points of ${dimensions} successive numbers${droppedBits(skipBits)}`;
        const usual = Math.floor(Math.log2(pairsOf(sizes, 1)) / dimensions);
        return {
          statistics: [longestMatch(longest, repeats, pairsOf(sizes, 1), dimensions)],
          finding: repeats
            ? `Among ${points}, ${formatCount(repeats)} matched an earlier one in the first ${depth} bits of every coordinate.`
            : `The closest two of ${points} share ${longest} leading bits in every coordinate, where about ${usual} are usual.`,
          carry: repeats,
        };
      },
      reset() {},
    };
  },
  combine(outcomes, sizes) {
    const longest = outcomes.reduce((most, { statistics }) => Math.max(most, statistics[0].value), 0);
    const repeats = outcomes.reduce((sum, { carry }) => sum + (carry as number), 0);
    return [longestMatch(longest, repeats, pairsOf(sizes, outcomes.length), sizes.dimensions)];
  },
});
