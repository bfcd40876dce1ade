import {
  cellCount,
  Cells,
  checkCollisions,
  checkGrid,
  collisionTolerance,
  defineTest,
  describeGrid,
  formatCount,
  gridBits,
  param,
  repeatCounter,
  repeatCounterMemory,
} from "@rngcrush/core";
import { countStatistic, countVariance, densityOf, meanCount, SPARSE } from "./law.ts";

/** Below this standard deviation, a dense count is too skewed for the normal law. */
const LEAST_DEVIATION = 100;

export default defineTest({
  id: "collision-overlapping",
  summary: "Overlapping points that fall in an occupied cell",
  about: {
    statistic:
      "Each of `samples` numbers, set in a circle, starts a point of t = `dimensions` coordinates, which falls in one of k = d^t cells for d = `divisions`. The statistic counts the points whose cell already holds one. Marsaglia's OPSO, OQSO and DNA tests are cases of it.",
    law: "With λ = (n − t + 1)/k, the mean is k(λ − 1 + e^−λ). A collision is followed by another with chance 1/d, so up to λ = 1 the count is a Poisson number of geometric runs (the Pólya–Aeppli law). Above that it is normal.",
    valid:
      "At most 2^64 cells and 12 points for each. With more points than cells, the count's standard deviation must be at least 100.",
    catches: "Small states, lattices, and linear relations among the chosen bits of nearby numbers.",
    meaning: "Stretches of output repeat more often, or less, than chance allows.",
    hypothesis: "The numbers are independent and uniform.",
    remarks:
      "TestU01 takes the sparse count as Poisson, and `p` is the same as its p. That leaves out the runs, which raise the variance by (d + 1)/(d − 1): for d = 4 a p of 10^−10 comes thousands of times too often. The verdict therefore rests on the Pólya–Aeppli tails. In the dense case the mean here includes the points that wrap round, and the variance allows for overlaps at any d, where TestU01's does so only for OQSO and DNA, so p differs.",
    source:
      "Marsaglia and Zaman, Monkey tests for random number generators (1993); TestU01's `smarsa_CollisionOver`",
  },
  params: {
    samples: param.samples,
    skipBits: param.skipBits,
    divisions: param.divisions,
    dimensions: { ...param.dimensions, minimum: 2 },
  },
  check({ samples, ...grid }, replications) {
    const cells = cellCount(grid);
    const problem =
      checkGrid(grid, collisionTolerance(samples, cells, replications)) ?? checkCollisions(samples, cells, 12);
    if (problem) return problem;
    // The mean leaves out the t − 1 points that wrap round, a share of 2(t − 1)/n of it.
    const least = Math.ceil(20 * grid.dimensions * Math.sqrt(1 + replications * meanCount(samples, grid)));
    if (densityOf(samples, grid) < SPARSE) {
      return samples >= least
        ? undefined
        : `${formatCount(samples)} samples are too few for their overlaps to be ignored: use more samples and cells, or fewer replications`;
    }
    if (countVariance(samples, grid) >= LEAST_DEVIATION ** 2) return undefined;
    return `too few of the ${formatCount(cells)} cells would stay empty: use more cells, or at most one sample for each`;
  },
  needs: ({ samples, ...grid }) => ({
    words: samples,
    bits: gridBits(grid, collisionTolerance(samples, cellCount(grid))),
    memory: repeatCounterMemory(samples, cellCount(grid)),
    cost: 10,
  }),
  start({ samples, ...grid }) {
    const cells = new Cells(grid);
    const counter = repeatCounter(samples, cellCount(grid));
    return {
      update: (words) => counter.add(cells.overlapping(words)),
      finish() {
        counter.add(cells.wrapAround());
        const count = counter.repeats();
        return {
          statistics: [countStatistic(count, samples, grid, 1)],
          finding: `Among ${formatCount(samples)} overlapping points made of ${describeGrid(grid)}, ${formatCount(count)} repeated an earlier one, where about ${formatCount(meanCount(samples, grid))} should.`,
        };
      },
      reset() {},
    };
  },
  combine(outcomes, { samples, ...grid }) {
    const count = outcomes.reduce((sum, { statistics }) => sum + statistics[0].value, 0);
    return [countStatistic(count, samples, grid, outcomes.length)];
  },
});
