import {
  CellCounts,
  cellCountsTolerance,
  checkBitsLeft,
  checkCellCounts,
  defineTest,
  droppedBits,
  orderBits,
  orderCount,
  orderReader,
  param,
} from "@rngcrush/core";

export default defineTest({
  id: "permutation",
  summary: "The order of the numbers in a group",
  about: {
    statistic:
      "How often each of the t! orders occurs among `samples` groups of t = `groupSize` successive numbers, by chi-square.",
    law: "Every order is equally likely, so the statistic has t! − 1 degrees of freedom.",
    valid:
      "Every order must expect 10 groups, or 5 if there are 1,000 orders or more. The bits that are kept must make ties rare.",
    catches:
      "Relations among a few nearby numbers, as in lagged-Fibonacci and shift-register generators with short lags.",
    meaning: "Sorting by random keys, and shuffles built on that, will favour some orders.",
    hypothesis: "The numbers of a group are independent and have one law.",
    remarks:
      "As in TestU01, the statistic's distance from its mean is divided by √(1 − 1/n), which gives it the variance of its law.",
    source: "Knuth, The Art of Computer Programming, vol. 2, 3.3.2 F; TestU01's `sknuth_Permutation`",
  },
  params: {
    samples: param.samples,
    skipBits: param.skipBits,
    groupSize: { ...param.groupSize, minimum: 2, maximum: 12 },
  },
  check({ samples, ...groups }, replications) {
    const orders = orderCount(groups);
    const bits = orderBits(groups, cellCountsTolerance(samples, orders, replications));
    return checkCellCounts(samples, orders) ?? checkBitsLeft(bits, groups.skipBits);
  },
  needs: ({ samples, ...groups }) => ({
    words: samples * groups.groupSize,
    stride: groups.groupSize,
    bits: orderBits(groups, cellCountsTolerance(samples, orderCount(groups))),
    memory: CellCounts.memory(orderCount(groups)),
    cost: 2.3,
  }),
  start(groups) {
    const ordersOf = orderReader(groups);
    const counts = new CellCounts(orderCount(groups));
    return {
      update: (words) => counts.add(ordersOf(words)),
      finish() {
        const statistic = counts.chiSquare();
        const seen = statistic.logRight < statistic.logLeft ? "are not equally common" : "occur too evenly";
        return {
          statistics: [statistic],
          finding: `The orders of ${groups.groupSize} successive numbers${droppedBits(groups.skipBits)} ${seen}.`,
        };
      },
      reset: () => counts.clear(),
    };
  },
});
