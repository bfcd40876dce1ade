import {
  cellCount,
  CellCounts,
  cellCountsTolerance,
  Cells,
  checkCellCounts,
  checkGrid,
  defineTest,
  describeGrid,
  gridBits,
  param,
  type Grid,
} from "@rngcrush/core";

const cellsIn = (grid: Grid) => Number(cellCount(grid));

/** The statistic feels the unevenness of one coordinate only: that of the others is subtracted. */
function tolerance(samples: number, grid: Grid, replications = 1): number {
  return grid.dimensions * cellCountsTolerance(samples, cellsIn(grid), replications);
}

export default defineTest({
  id: "serial-overlapping",
  summary: "How evenly overlapping points fill a grid",
  about: {
    statistic:
      "Each of `samples` numbers, set in a circle, starts a point of t = `dimensions` coordinates, which falls in one of d^t cells for d = `divisions`. The statistic is Pearson's for these cells, less Pearson's for the points of t − 1 coordinates.",
    law: "Chi-square with d^t − d^(t − 1) degrees of freedom.",
    valid:
      "At most 2^29 cells. Every cell must expect 10 points, or 5 if there are 1,000 cells or more, and the bits that are kept must divide evenly enough.",
    catches:
      "Pairs and tuples that are too common or too rare, and short periods, which fill the grid too evenly.",
    meaning:
      "A number says something about the next ones, so simulations that use several at a time will be biased.",
    hypothesis: "The numbers are independent and uniform.",
    remarks: "As in TestU01, the statistic's distance from one less than its mean is divided by √(1 − 1/n).",
    source:
      "Good, The serial test for sampling numbers and other tests for randomness (1953); TestU01's `smarsa_SerialOver`",
  },
  params: {
    samples: param.samples,
    skipBits: param.skipBits,
    divisions: param.divisions,
    dimensions: { ...param.dimensions, minimum: 2 },
  },
  check: ({ samples, ...grid }, replications) =>
    checkGrid(grid, tolerance(samples, grid, replications)) ?? checkCellCounts(samples, cellsIn(grid)),
  needs: ({ samples, ...grid }) => ({
    words: samples,
    bits: gridBits(grid, tolerance(samples, grid)),
    memory: CellCounts.memory(cellsIn(grid)),
    cost: cellsIn(grid) > 2 ** 18 ? 4 : 1.5,
  }),
  start(grid) {
    const cells = new Cells(grid);
    const counts = new CellCounts(cellsIn(grid));
    return {
      update: (words) => counts.add(cells.overlapping(words)),
      finish() {
        counts.add(cells.wrapAround());
        const statistic = counts.overlappingChiSquare(grid.divisions);
        const seen = statistic.logRight < statistic.logLeft ? "unevenly" : "too evenly";
        return {
          statistics: [statistic],
          finding: `Overlapping points made of ${describeGrid(grid)} fill their cells ${seen}.`,
        };
      },
      reset: () => counts.clear(),
    };
  },
});
