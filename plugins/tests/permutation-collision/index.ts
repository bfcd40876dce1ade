import {
  checkBitsLeft,
  checkCollisions,
  collisionAccumulator,
  collisionTolerance,
  defineTest,
  droppedBits,
  MAX_ORDERED,
  orderBits,
  orderCount,
  orderReader,
  param,
  repeatCounterMemory,
  type Groups,
} from "@rngcrush/core";

const cellsOf = (groups: Groups) => BigInt(orderCount(groups));

export default defineTest({
  id: "permutation-collision",
  summary: "Groups whose order has occurred before",
  about: {
    statistic:
      "Among `samples` groups of t = `groupSize` successive numbers, how many are in the same order as an earlier group.",
    law: "That of the `collision` test, with the t! orders as its cells.",
    valid: "At most 8 groups for each order, and the bits that are kept must make ties rare.",
    catches: "Small states, and relations within a dozen or so successive numbers that rule orders out.",
    meaning: "Random orderings will repeat more often, or less, than chance allows.",
    hypothesis: "The groups are independent, and every order is equally likely.",
    source: "Knuth, The Art of Computer Programming, vol. 2, 3.3.2 F and I; TestU01's `sknuth_CollisionPermut`",
  },
  params: {
    samples: param.samples,
    skipBits: param.skipBits,
    groupSize: { ...param.groupSize, minimum: 3, maximum: MAX_ORDERED },
  },
  check({ samples, ...groups }, replications) {
    const bits = orderBits(groups, collisionTolerance(samples, cellsOf(groups), replications));
    return checkCollisions(samples, cellsOf(groups)) ?? checkBitsLeft(bits, groups.skipBits);
  },
  needs: ({ samples, ...groups }) => ({
    words: samples * groups.groupSize,
    stride: groups.groupSize,
    bits: orderBits(groups, collisionTolerance(samples, cellsOf(groups))),
    memory: repeatCounterMemory(samples, cellsOf(groups)),
    cost: 2.9,
  }),
  start({ samples, ...groups }) {
    const what = `orders of ${groups.groupSize} successive numbers${droppedBits(groups.skipBits)}`;
    return collisionAccumulator(samples, cellsOf(groups), orderReader(groups), what);
  },
});
