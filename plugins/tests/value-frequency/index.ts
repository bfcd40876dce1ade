import {
  costOf,
  defineTest,
  formatCount,
  formatRatio,
  valueView,
  viewSamples,
  worstLook,
  type DrawView,
  type Outcome,
} from "@rngcrush/core";
import counter from "./classes.wasm.ts";
import { explainUnevenness } from "./explain.ts";
import { evenness, sharpestSplit, type Histogram } from "./histogram.ts";

const CLASS_BITS = 16;
const CLASSES = 2 ** CLASS_BITS;

export default defineTest({
  id: "value-frequency",
  summary: "How often each of the source's own values comes",
  about: {
    statistic:
      "The count of each value; for a source with more than 65,536, of each run of values and of each remainder modulo 65,536. The test reports their chi-square, and the least likely of any single count and of the count below any point.",
    law: "Pearson's chi-square, with classes merged until each expects 100 (10, if there are over 16,000). The other counts are binomial, and the smallest tail is multiplied by the number of looks.",
    catches:
      "Modulo bias in small and large ranges, Math.round in place of Math.floor, a range that is off by one, values that never occur.",
    meaning: "Some outcomes are favoured, so draws are unfair and tokens are easier to guess.",
    hypothesis: "Every value is equally likely.",
    remarks:
      "A finding names a cause, such as a byte taken modulo 62, only if the counts fit it. A shorter source is judged on what it gives.",
    source: "Knuth, The Art of Computer Programming, vol. 2, 3.3.2 A",
  },
  reads: "either",
  params: { samples: viewSamples },
  needs({ samples }, source) {
    const { reads, count } = valueView(source);
    const words = count(samples);
    return { reads, words, minWords: 1000, memory: 2 ** 21, cost: costOf(words, 1.7, 0.012) };
  },
  start(_, source) {
    const view = valueView(source);
    const { levels } = view;
    const shift = Math.max(0, 32 - Math.clz32(levels - 1) - CLASS_BITS);
    const runs = Math.ceil(levels / 2 ** shift);
    const kernel = counter();
    const [runsAt, remaindersAt, runSizesAt, remainderSizesAt] = [4, 4, 8, 8].map((bytes) =>
      kernel.allocate(bytes * CLASSES),
    );
    const [runBytesAt, remainderBytesAt] = [kernel.allocate(CLASSES), kernel.allocate(CLASSES)];
    const scratchAt = kernel.allocate(24);
    let read = 0;
    return {
      update(block) {
        const numbersAt = kernel.load(view.numbers(block));
        kernel.call.count(numbersAt, block.length, shift, runBytesAt, runsAt);
        if (shift > 0) kernel.call.count(numbersAt, block.length, 0, remainderBytesAt, remaindersAt);
        read += block.length;
      },
      finish() {
        const histogram = (bytesAt: number, countsAt: number, sizesAt: number, classes: number): Histogram => {
          kernel.call.settle(bytesAt, countsAt, classes);
          const counts = kernel.view(Uint32Array, countsAt, classes);
          return { kernel, counts, sizes: kernel.view(Float64Array, sizesAt, classes), levels, read };
        };
        const byRun = histogram(runBytesAt, runsAt, runSizesAt, runs);
        byRun.sizes.fill(2 ** shift).fill(levels - (runs - 1) * 2 ** shift, -1);
        if (shift === 0) return judge(byRun, undefined, scratchAt, view);
        const byRemainder = histogram(remainderBytesAt, remaindersAt, remainderSizesAt, CLASSES);
        byRemainder.sizes.fill(Math.ceil(levels / CLASSES)).fill(Math.floor(levels / CLASSES), levels % CLASSES);
        return judge(byRun, byRemainder, scratchAt, view);
      },
    };
  },
});

function judge(byRun: Histogram, byRemainder: Histogram | undefined, scratchAt: number, view: DrawView): Outcome {
  const width = byRun.sizes[0];
  const split = sharpestSplit(byRun, true, scratchAt);
  const run = sharpestSplit(byRun, false, scratchAt);
  const from = view.label(run.at * width);
  const looks = [
    {
      ...run,
      values:
        run.size > 1 ? `Values ${from} to ${view.label(run.at * width + run.size - 1)}` : `The value ${from}`,
    },
    { ...split, values: `Values below ${view.label(split.size)}` },
  ];
  const fits = [evenness(byRun)];
  if (byRemainder) {
    const remainder = sharpestSplit(byRemainder, false, scratchAt);
    const digits = remainder.at.toString(16).padStart(4, "0");
    looks.push({ ...remainder, values: `Values whose low 16 bits are 0x${digits}` });
    fits.push(evenness(byRemainder, "low bits"));
  }
  const { worst, statistic } = worstLook("worst count", looks);
  const statistics = [...fits, statistic];

  const sample = `${formatCount(byRun.read)} ${view.unit}`;
  const uneven = Math.min(...statistics.map((each) => each.logRight));
  const even = Math.min(...fits.map((each) => each.logLeft));
  if (even < uneven) {
    const part = byRemainder ? `The ${even === fits[0].logLeft ? "high" : "low"} 16 bits of` : "The values of";
    const meaning = "The generator deals its values like cards from a deck, so counts vary less than by chance.";
    return { statistics, finding: `${part} ${sample} are spread too evenly, as over a whole period.`, meaning };
  }
  const explanation = uneven < Math.log(1e-3) && !view.packed && explainUnevenness(byRun, split, view);
  if (explanation) return { statistics, ...explanation };
  if (statistic.logRight > Math.log(1e-3))
    return { statistics, finding: `The values of ${sample} are spread unevenly.` };
  const how =
    worst.value === 0
      ? "never came"
      : worst.value === byRun.read
        ? "came every time"
        : `came ${formatRatio(worst.ratio)} the rest`;
  return { statistics, finding: `${worst.values} ${how} in ${sample}.`, insight: view.packed ? 1 : 2 };
}
