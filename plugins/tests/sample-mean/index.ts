import { checkBitsLeft, defineTest, droppedBits, KeyStore, MAX_BLOCK, param, UniformSample } from "@rngcrush/core";
import { sumLaw } from "./law.ts";
import createKernel from "./sums.wasm.ts";

/** With b bits, the sums are low by √(3t)/2^b deviations. That must not move A² by more than a twentieth. */
function bitsNeeded(samples: number, groupSize: number, replications: number): number {
  return Math.ceil(Math.log2((4 * groupSize * samples * Math.sqrt(replications)) / 0.05) / 2);
}

export default defineTest({
  id: "sample-mean",
  summary: "The mean of each group",
  about: {
    statistic:
      "The means of `samples` groups of `groupSize` successive numbers, compared with their law by Anderson and Darling's A².",
    law: "The Irwin–Hall law of a sum of uniform numbers, exactly, for every size of group.",
    valid: "The bits that are kept must leave the mean of a number close enough to 1/2.",
    catches: "A biased mean, and correlation or additive relations among nearby numbers.",
    meaning: "Averages will be biased, or will vary more or less than their error bars say.",
    hypothesis: "The numbers of a group are independent and uniform.",
    remarks:
      "From 60 numbers a group TestU01 uses the normal law, whose error a few million samples show. The exact law is kept here, so for such groups the values differ.",
    source: "Stephens, Statistics connected with the uniform distribution (1966); TestU01's `svaria_SampleMean`",
  },
  params: {
    samples: { ...param.samples, maximum: KeyStore.MAX_KEYS },
    groupSize: { ...param.groupSize, minimum: 2, maximum: MAX_BLOCK },
    skipBits: param.skipBits,
  },
  check: ({ samples, groupSize, skipBits }, replications) =>
    checkBitsLeft(skipBits + bitsNeeded(samples, groupSize, replications), skipBits),
  needs: ({ samples, groupSize, skipBits }) => ({
    words: samples * groupSize,
    stride: groupSize,
    bits: skipBits + bitsNeeded(samples, groupSize, 1),
    memory: UniformSample.memory(samples),
    cost: 0.25 + 28 / groupSize,
  }),
  start({ samples, groupSize, skipBits }) {
    const kernel = createKernel();
    const sumsAt = kernel.allocate(4 * MAX_BLOCK);
    const sample = new UniformSample(samples, sumLaw(groupSize));
    return {
      update(words) {
        const groups = words.length / groupSize;
        kernel.call.sums(kernel.load(words), groups, groupSize, skipBits, sumsAt);
        sample.add(kernel.view(Float64Array, sumsAt, groups));
      },
      finish: () => ({
        statistics: [sample.andersonDarling()],
        finding: `The means of ${groupSize} successive numbers${droppedBits(skipBits)} do not follow their law.`,
      }),
      reset() {},
    };
  },
});
