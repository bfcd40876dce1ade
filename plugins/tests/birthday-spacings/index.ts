import {
  bitsBelow,
  cellCount,
  Cells,
  checkGrid,
  defineTest,
  describeGrid,
  formatCount,
  gridBits,
  KeyStore,
  param,
  poissonStatistic,
  type Grid,
} from "@rngcrush/core";
import { decimator } from "./decimate.ts";

function expectedRepeats(samples: number, grid: Grid): number {
  return samples ** 3 / (4 * Number(cellCount(grid)));
}

/** Equal spacings take four points, so they feel uneven cells only by the square of the cells' variance. */
function tolerance(expected: number): number {
  return Math.sqrt(0.05 / Math.sqrt(1 + expected));
}

export default defineTest({
  id: "birthday-spacings",
  summary: "Equal spacings between sorted points",
  about: {
    statistic:
      "Each of `samples` points takes `dimensions` successive numbers, and its cell among k = `divisions`^`dimensions` is its birthday. The birthdays are sorted round a year of k days, and the statistic counts the spacings between neighbours that equal an earlier spacing. With 2^b divisions, each number gives the b bits after the first `skipBits`.",
    law: "Poisson with mean n³/4k for n points.",
    valid:
      "At most 2^64 cells. The true mean is lower by a share of about 2n²/9k, which over all replications must stay within a tenth of a standard deviation.",
    catches:
      "Lattices: linear congruential and multiple recursive generators, lagged-Fibonacci sums, and with `decimation` the low bits of wide congruential states.",
    meaning: "Points made from successive numbers lie on a regular grid, which can bias geometry and integration.",
    hypothesis: "The points are independent, and every cell is equally likely.",
    source:
      "Marsaglia, A current view of random number generators (1985); L'Ecuyer and Simard, On the performance of birthday spacings tests (2001); TestU01's `smarsa_BirthdaySpacings`",
  },
  params: {
    samples: { ...param.samples, minimum: 8, maximum: KeyStore.MAX_KEYS },
    skipBits: param.skipBits,
    divisions: param.divisions,
    dimensions: param.dimensions,
    decimation: {
      type: "integer",
      minimum: 1,
      maximum: 2 ** 20,
      default: 1,
      description: "Use only the first of every so many words",
    },
  },
  check({ samples, ...grid }, replications) {
    const expected = expectedRepeats(samples, grid);
    const problem = checkGrid(grid, tolerance(replications * expected));
    if (problem) return problem;
    const shortfall = ((8 / 9) * expected + 2) / samples;
    if (shortfall * Math.sqrt(replications * expected) <= 0.1) return undefined;
    return `${formatCount(samples)} samples are too many for ${formatCount(cellCount(grid))} cells, and the count would not be Poisson: use fewer samples or replications, or more divisions or dimensions`;
  },
  needs: ({ samples, decimation, ...grid }) => ({
    words: samples * grid.dimensions * decimation,
    stride: decimation === 1 ? grid.dimensions : 1,
    bits: gridBits(grid, tolerance(expectedRepeats(samples, grid))),
    memory: KeyStore.memory(samples, bitsBelow(cellCount(grid))),
    cost: (0.3 + 30 / grid.dimensions) / decimation,
  }),
  start({ samples, decimation, ...grid }) {
    const days = cellCount(grid);
    const cells = new Cells(grid);
    const birthdays = new KeyStore(samples, bitsBelow(days));
    const decimate = decimation === 1 ? undefined : decimator(decimation, grid.dimensions);
    const expected = expectedRepeats(samples, grid);
    const taken = decimate ? `, taking one number in ${formatCount(decimation)}` : "";
    return {
      update: (words) => birthdays.add(cells.disjoint(decimate?.(words) ?? words)),
      finish() {
        const count = birthdays.repeatedSpacings(days);
        return {
          statistics: [poissonStatistic(count, expected)],
          finding: `Among ${formatCount(samples)} sorted points made of ${describeGrid(grid)}${taken}, ${formatCount(count)} spacings repeated, where about ${formatCount(expected)} should.`,
        };
      },
      reset() {},
    };
  },
});
