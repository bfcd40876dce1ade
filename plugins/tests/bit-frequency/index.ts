import {
  binomialLook,
  binomialTails,
  bitView,
  costOf,
  defineTest,
  describeShare,
  formatCount,
  formatList,
  MAX_BLOCK,
  viewSamples,
  worstLook,
  type DrawView,
  type Outcome,
} from "@rngcrush/core";
import counter from "./count.wasm.ts";

const STRIDE = 64;
/** A bit is named beside the worst one if chance would bias any so much less often than this. */
const NAMED_BELOW = Math.log(1e-6);

export default defineTest({
  id: "bit-frequency",
  summary: "How often each bit is 1",
  about: {
    statistic: "The count of ones in the most lopsided bit position, and in all positions together.",
    law: "Each count is binomial with chance 1/2. The worst position's tail is multiplied by the number of positions.",
    catches: "A bit that is stuck or slightly biased: by about 3.5/√`samples`, or 0.06% in 32 million words.",
    meaning: "Flags, coin flips and small ranges that are taken from such a bit will favour one side.",
    hypothesis: "Each bit is 1 with chance 1/2.",
    remarks: "Bit 0 is the lowest that the source claims. A shorter source is judged on what it gives.",
    source: "The monobit test of NIST SP 800-22, 2.1, taken for each position apart",
  },
  reads: "either",
  params: { samples: viewSamples },
  needs({ samples }, source) {
    const { reads, count } = bitView(source);
    const words = count(samples, STRIDE);
    return { reads, words, minWords: 1024, stride: STRIDE, memory: 2 ** 18, cost: costOf(words, 0.4, 0.005) };
  },
  start(_, source) {
    const view = bitView(source);
    const kernel = counter();
    const zerosAt = kernel.allocate(4 * MAX_BLOCK);
    const countsAt = kernel.allocate(4 * 32);
    let read = 0;
    return {
      update(block) {
        kernel.call.countOnes(kernel.load(view.numbers(block)), zerosAt, block.length, countsAt);
        read += block.length;
      },
      finish: () => judge([...kernel.view(Uint32Array, countsAt, view.bits)], read, view),
    };
  },
});

function judge(ones: number[], read: number, view: DrawView): Outcome {
  const looks = ones.map((count, bit) => ({ bit, ...binomialLook(count, read, 0.5, 1) }));
  const { worst, statistic } = worstLook("worst bit", looks);
  const [total, trials] = [ones.reduce((sum, count) => sum + count), read * view.bits];
  const overall = binomialTails(total, trials, 0.5);
  const others = looks.filter((look) => look !== worst && look.logChance + Math.log(view.bits) < NAMED_BELOW);

  let finding = describeStuck(ones, read, view);
  if (!finding && Math.min(overall.logLeft, overall.logRight) < statistic.logRight) {
    finding = `A bit is 1 ${describeShare(total, trials, "cases")}, over all ${view.bits} positions of the ${view.unit}.`;
  }
  const more = others.length > 1 ? "s %s are" : " %s is";
  const also = others.length
    ? `; bit${more.replace("%s", formatList(others.map(({ bit }) => bit)))} biased too`
    : "";
  return {
    statistics: [
      { ...statistic, expected: read / 2 },
      { name: "ones", value: total, expected: trials / 2, shape: "discrete", ...overall },
    ],
    finding: finding ?? `Bit ${worst.bit} is 1 ${describeShare(worst.value, read, view.unit)}${also}.`,
    insight: view.packed ? 1 : 2,
  };
}

function describeStuck(ones: number[], read: number, view: DrawView): string | undefined {
  const always = (count: number) => ones.flatMap((each, bit) => (each === count ? [bit] : []));
  const [zeros, set] = [always(0), always(read)];
  const clauses = [zeros, set].flatMap((bits, value) => {
    if (bits.length < 2) return bits.map((bit) => `bit ${bit} is ${value}`);
    const run = bits.length > 2 && bits[0] + bits.length - 1 === bits.at(-1);
    return `bits ${run ? `${bits[0]} to ${bits.at(-1)}` : formatList(bits)} are ${value}`;
  });
  if (clauses.length === 0) return undefined;
  const narrower = set.length === 0 && zeros[0] > 0 && zeros[0] + zeros.length === view.bits && !view.packed;
  const hint = narrower ? `: does the source give only ${zeros[0]} bits?` : ".";
  return `In all ${formatCount(read)} ${view.unit}, ${clauses.join(" and ")}${hint}`;
}
