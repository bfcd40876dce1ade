import {
  andersonDarling,
  checkBitsLeft,
  chiSquare,
  combineStatistics,
  defineTest,
  droppedBits,
  formatCount,
  KeyStore,
  MAX_BLOCK,
  param,
  pValue,
  UniformSample,
} from "@rngcrush/core";
import createKernel from "./maxima.wasm.ts";

interface Sizes {
  samples: number;
  divisions: number;
  groupSize: number;
}

/** The bits a number needs, so that their steps move neither statistic by more than a twentieth of its deviation. */
function bitsNeeded({ samples, divisions, groupSize }: Sizes, replications: number): number {
  // Near 1, the power of a maximum moves in steps of t/2^bits.
  const chiSquareShift = (samples * divisions ** 2) / 6 / Math.sqrt((2 * divisions) / replications);
  const andersonDarlingShift = 10 * samples * Math.sqrt(replications);
  const levels = groupSize * Math.sqrt(Math.max(chiSquareShift, andersonDarlingShift) / 0.05);
  return Math.ceil(Math.log2(levels));
}

export default defineTest({
  id: "max-of-t",
  summary: "The greatest number of each group",
  about: {
    statistic:
      "The greatest of each of `samples` groups of t = `groupSize` numbers, raised to the power t. These powers are counted in `divisions` equal classes for a chi-square test, and compared with the uniform law by Anderson and Darling's A².",
    law: "The maximum has distribution function x^t, so its power is uniform. Over replications the chi-squares are summed, and A² is taken again, of the replications' p-values.",
    valid: "Every class must expect 10 groups, and the bits that are kept must resolve the classes.",
    catches: "Dependence among successive numbers that changes their extremes; coarse or uneven values near 1.",
    meaning: "Extremes and worst cases in a simulation will be too common or too rare.",
    hypothesis: "The numbers of a group are independent and uniform.",
    remarks:
      "For one replication TestU01 reports the left tail of A² as its p, and the right tail as its value. The p here is the same; the value is A² itself.",
    source: "Knuth, The Art of Computer Programming, vol. 2, 3.3.2 H; TestU01's `sknuth_MaxOft`",
  },
  params: {
    samples: { ...param.samples, maximum: KeyStore.MAX_KEYS },
    skipBits: param.skipBits,
    divisions: { ...param.divisions, maximum: 2 ** 24 },
    groupSize: { ...param.groupSize, maximum: MAX_BLOCK },
  },
  check(params, replications) {
    const { samples, skipBits, divisions } = params;
    if (samples < 10 * divisions)
      return `samples must be at least 10 for each division, ${formatCount(10 * divisions)} in all`;
    return checkBitsLeft(skipBits + bitsNeeded(params, replications), skipBits);
  },
  needs: (params) => ({
    words: params.samples * params.groupSize,
    stride: params.groupSize,
    bits: params.skipBits + bitsNeeded(params, 1),
    memory: UniformSample.memory(params.samples) + 4 * params.divisions,
    cost: 0.2 + 25 / params.groupSize,
  }),
  start({ samples, skipBits, divisions, groupSize }) {
    const kernel = createKernel();
    const wordsAt = kernel.allocate(4 * (MAX_BLOCK + 3 * groupSize));
    const uniformsAt = kernel.allocate(8 * MAX_BLOCK);
    const countsAt = kernel.allocate(4 * divisions);
    const input = kernel.view(Uint32Array, wordsAt, MAX_BLOCK);
    const uniforms = kernel.view(Float64Array, uniformsAt, MAX_BLOCK);
    const counts = kernel.view(Uint32Array, countsAt, divisions);
    const sample = new UniformSample(samples);
    return {
      update(words) {
        const groups = words.length / groupSize;
        input.set(words);
        kernel.call.maxima(wordsAt, groups, groupSize, skipBits);
        kernel.call.powers(wordsAt, groups, groupSize, uniformsAt);
        kernel.call.tally(uniformsAt, groups, divisions, countsAt);
        sample.add(uniforms.subarray(0, groups));
      },
      finish() {
        const fit = sample.andersonDarling();
        return {
          statistics: [chiSquare(counts, samples / divisions), { ...fit, p: 1 - pValue(fit) }],
          finding: `The greatest of ${groupSize} successive numbers${droppedBits(skipBits)} does not follow the law of a maximum.`,
          carry: pValue(fit),
        };
      },
      reset: () => void counts.fill(0),
    };
  },
  combine: (outcomes) => [
    combineStatistics(outcomes.map(({ statistics }) => statistics[0])),
    andersonDarling(outcomes.map(({ carry }) => carry as number)),
  ],
});
