import {
  cellCount,
  Cells,
  checkCollisions,
  checkGrid,
  collisionAccumulator,
  collisionTolerance,
  defineTest,
  describeGrid,
  gridBits,
  param,
  repeatCounterMemory,
} from "@rngcrush/core";

export default defineTest({
  id: "collision",
  summary: "Points that fall in an occupied cell",
  about: {
    statistic:
      "Each of `samples` points takes `dimensions` successive numbers and falls in one of k = `divisions`^`dimensions` cells. The statistic counts the points whose cell already holds one.",
    law: "For n points the mean is n − k + k(1 − 1/k)^n, about n²/2k. The law is exact up to 100,000 points, and Poisson beyond that and for the sum over replications. With more points than cells it is close to normal.",
    valid: "At most 2^64 cells and 8 points for each, and the bits that are kept must divide evenly enough.",
    catches: "Short periods and small states, whose points repeat too often or never; coarse lattices.",
    meaning: "Keys, identifiers or samples drawn from it will repeat more often, or less, than chance allows.",
    hypothesis: "The points are independent, and every cell is equally likely.",
    remarks:
      "With more points than cells, TestU01's normal law understates the far tails. There they come from the binomial law that has the mean and variance of the number of empty cells.",
    source: "Knuth, The Art of Computer Programming, vol. 2, 3.3.2 I; TestU01's `sknuth_Collision`",
  },
  params: {
    samples: param.samples,
    skipBits: param.skipBits,
    divisions: param.divisions,
    dimensions: param.dimensions,
  },
  check({ samples, ...grid }, replications) {
    const cells = cellCount(grid);
    return checkGrid(grid, collisionTolerance(samples, cells, replications)) ?? checkCollisions(samples, cells);
  },
  needs: ({ samples, ...grid }) => ({
    words: samples * grid.dimensions,
    stride: grid.dimensions,
    bits: gridBits(grid, collisionTolerance(samples, cellCount(grid))),
    memory: repeatCounterMemory(samples, cellCount(grid)),
    cost: 0.3 + 14 / grid.dimensions,
  }),
  start({ samples, ...grid }) {
    const cells = new Cells(grid);
    const what = `points made of ${describeGrid(grid)}`;
    return collisionAccumulator(samples, cellCount(grid), (words) => cells.disjoint(words), what);
  },
});
