import {
  andersonDarling,
  checkBitsLeft,
  defineTest,
  droppedBits,
  KeyStore,
  MAX_BLOCK,
  param,
  pValue,
  UniformSample,
  type SmoothLaw,
} from "@rngcrush/core";
import createKernel from "./products.wasm.ts";

/** −ln of a product of t uniform numbers exceeds x when a Poisson process has fewer than t events by then. */
function logProductLaw(groupSize: number): SmoothLaw {
  const reach = 9 * Math.sqrt(groupSize);
  return {
    from: Math.max(0, groupSize - reach),
    to: groupSize + reach + 30,
    uniform(x) {
      let sum = 0;
      for (let j = 0, term = Math.exp(-x); j < groupSize; term *= x / ++j) sum += term;
      return sum;
    },
  };
}

/** With b bits, t/2^b of the products are 0. That must not move A² by more than a twentieth. */
function bitsNeeded(samples: number, groupSize: number, replications: number): number {
  return Math.ceil(Math.log2(groupSize * Math.sqrt((100 * samples * Math.sqrt(replications)) / 0.05)));
}

export default defineTest({
  id: "sample-product",
  summary: "The product of each group",
  about: {
    statistic:
      "The products of `samples` groups of t = `groupSize` successive numbers, compared with their law by Anderson and Darling's A².",
    law: "A product is at most x with probability x Σ (−ln x)^j / j!, summed over j below t. Over replications A² is taken again, of their p-values.",
    valid: "The bits that are kept must make products of 0 rare.",
    catches: "Small numbers that come together or keep apart, and a wrong share of numbers near 0.",
    meaning: "Poisson and gamma variates, which are often made from such products, will have the wrong law.",
    hypothesis: "The numbers of a group are independent and uniform.",
    remarks:
      "For one replication TestU01 reports the left tail of A² as its p, and the right tail as its value. The p here is the same; the value is A² itself. Its series for the law overflows for long groups, such as 150, and then fails every source; the one here does not.",
    source: "TestU01's `svaria_SampleProd`",
  },
  params: {
    samples: { ...param.samples, maximum: KeyStore.MAX_KEYS },
    skipBits: param.skipBits,
    // Longer products could underflow.
    groupSize: { ...param.groupSize, maximum: 400 },
  },
  check: ({ samples, skipBits, groupSize }, replications) =>
    checkBitsLeft(skipBits + bitsNeeded(samples, groupSize, replications), skipBits),
  needs: ({ samples, skipBits, groupSize }) => ({
    words: samples * groupSize,
    stride: groupSize,
    bits: skipBits + bitsNeeded(samples, groupSize, 1),
    memory: UniformSample.memory(samples),
    cost: 0.3 + 28 / groupSize,
  }),
  start({ samples, skipBits, groupSize }) {
    const kernel = createKernel();
    const productsAt = kernel.allocate(8 * MAX_BLOCK);
    const sample = new UniformSample(samples, logProductLaw(groupSize));
    return {
      update(words) {
        const groups = words.length / groupSize;
        kernel.call.products(kernel.load(words), groups, groupSize, skipBits, productsAt);
        kernel.call.negatedLogarithms(productsAt, groups);
        sample.add(kernel.view(Float64Array, productsAt, groups));
      },
      finish() {
        const fit = sample.andersonDarling();
        return {
          statistics: [{ ...fit, p: 1 - pValue(fit) }],
          finding: `The products of ${groupSize} successive numbers${droppedBits(skipBits)} do not follow their law.`,
          carry: pValue(fit),
        };
      },
      reset() {},
    };
  },
  combine: (outcomes) => [andersonDarling(outcomes.map(({ carry }) => carry as number))],
});
