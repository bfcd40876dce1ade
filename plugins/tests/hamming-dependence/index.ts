import {
  bitView,
  chiSquareStatistic,
  costOf,
  defineTest,
  formatCount,
  formatList,
  MAX_BLOCK,
  viewSamples,
  worstLook,
  type DrawView,
} from "@rngcrush/core";
import { createAnalyser, SIGNATURES, weightClasses, type Strongest } from "./contrasts.ts";
import counter from "./signatures.wasm.ts";

/** The largest group's weight must fit 15 bits. */
const LARGEST_GROUP = 512;
const LEAST_GROUPS = 2 ** 16;
/** The rarest signature must expect a few counts before the chi-square law holds in its far tail. */
const LEAST_FOR_CHI_SQUARE = 2 ** 22;

/** The group sizes 1, 2, 4, … for which the sample has enough groups, and the words that it then takes. */
function plan(samples: number, view: DrawView) {
  const sizes = [1];
  for (let size = 2; size <= LARGEST_GROUP && size * LEAST_GROUPS <= view.count(samples); size *= 2)
    sizes.push(size);
  const stride = 8 * sizes[sizes.length - 1];
  return { sizes, stride, words: view.count(samples, stride) };
}

export default defineTest({
  id: "hamming-dependence",
  summary: "Dependence between the Hamming weights of nearby words",
  about: {
    statistic:
      "Each word's weight is classed as light, usual or heavy, and the overlapping runs of nine classes are counted. An orthonormal transform turns the counts into contrasts, each measuring how one weight depends on a set of the eight before it. The same is done for groups of 2, 4, … up to 512 words, which reaches 4,096 words back. The test reports the strongest contrast, and the sum of the squared contrasts of single words.",
    law: "Each contrast is a sum of martingale differences with variance 1, and so normal; where its own squares add up to more than expected it is divided by those, which keeps its far tail no heavier. The smallest tail is multiplied by the number of looks. The sum of squares is chi-square with 13,122 degrees of freedom.",
    valid:
      "A group size is used only if there are 2^16 groups of it, and the sum of squares only from 2^22 words on.",
    catches:
      "Sparse linear generators behind a weak scrambler, lagged generators with rotations, and small chaotic generators that mix too slowly.",
    meaning:
      "Words with many or few 1 bits come in patterns, which biases anything that counts bits, such as a random walk.",
    hypothesis: "The weights of successive words are independent and binomial.",
    remarks:
      "Blackman and Vigna add up the next weight for each signature; this test classes that weight too, and so also sees changes in its spread.",
    source:
      "Blackman and Vigna, “A new test for Hamming-weight dependencies”, ACM TOMACS 32 (2022); the groups follow PractRand's BCFN",
  },
  reads: "either",
  params: { samples: { ...viewSamples, minimum: LEAST_GROUPS } },
  needs({ samples }, source) {
    const view = bitView(source);
    const { sizes, stride, words } = plan(samples, view);
    const memory = 2 ** 19 + 5 * SIGNATURES * sizes.length;
    return { reads: view.reads, words, stride, memory, cost: costOf(words, 2, 0.012) };
  },
  start({ samples }, source) {
    const view = bitView(source);
    const kernel = counter();
    const weightsAt = kernel.allocate(2 * MAX_BLOCK);
    const scratchAt = kernel.allocate(2 * MAX_BLOCK);
    const { sizes, words } = plan(samples, view);
    const scales = sizes.map((size) => ({
      size,
      ...weightClasses(size * view.bits),
      stateAt: kernel.allocate(48),
      bytesAt: kernel.allocate(SIGNATURES),
      countsAt: kernel.allocate(4 * SIGNATURES),
    }));
    // The digits before the stream are "usual", at which no contrast is large.
    for (const { stateAt } of scales) kernel.view(Uint16Array, stateAt, 24).fill(1).fill(4, 8).fill(40, 16);
    return {
      update(block) {
        kernel.call.weigh(kernel.load(view.numbers(block)), block.length, weightsAt);
        for (const { size, light, heavy, stateAt, bytesAt, countsAt } of scales) {
          if (size > 1) kernel.call.addPairs(weightsAt, block.length / size);
          kernel.call.count(weightsAt, block.length / size, light, heavy, stateAt, scratchAt, bytesAt, countsAt);
        }
      },
      finish() {
        for (const { bytesAt, countsAt } of scales) kernel.call.settle(bytesAt, countsAt, SIGNATURES);
        const analyse = createAnalyser();
        const all = scales.map(({ outer, countsAt }) =>
          analyse(kernel.view(Uint32Array, countsAt, SIGNATURES), outer),
        );
        const looks = all.map(({ strongest }, i) => ({ ...strongest, size: sizes[i] }));
        const { worst, statistic } = worstLook("strongest contrast", looks);
        const statistics = [statistic];
        if (words >= LEAST_FOR_CHI_SQUARE)
          statistics.push(chiSquareStatistic(all[0].squares, (2 * SIGNATURES) / 3));
        if (statistic.logRight > Math.log(1e-3)) {
          return {
            statistics,
            finding: `The numbers of 1 bits in nine successive ${view.unit} do not vary independently.`,
          };
        }
        const evidence = `${Math.abs(worst.value).toFixed(1)} standard deviations in ${formatCount(words)} ${view.unit}`;
        const insight = view.packed || worst.lags.length === 0 ? 1 : 2;
        return { statistics, finding: `${describe(worst, worst.size)} (${evidence}).`, insight };
      },
    };
  },
});

function describe({ lags, linear, value }: Strongest, size: number): string {
  const subject = `The number of 1 bits in ${size > 1 ? `a group of ${size} words` : "x[n]"}`;
  if (lags.length === 0) {
    return `${subject} ${linear ? `is too often ${value > 0 ? "high" : "low"}` : `varies too ${value > 0 ? "much" : "little"}`}`;
  }
  const many = lags.length > 1;
  const earlier =
    size > 1
      ? `the group${many ? "s" : ""} ${formatList(lags)} before it`
      : formatList(lags.map((lag) => `x[n−${lag}]`));
  if (many || !linear) return `${subject} depends on ${many ? "those" : "that"} in ${earlier}`;
  return `${subject} ${value > 0 ? "rises and falls with" : "moves against"} that in ${earlier}`;
}
