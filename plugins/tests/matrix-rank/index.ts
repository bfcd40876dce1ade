import {
  binomialTails,
  checkClasses,
  checkField,
  chiSquare,
  countStatistic,
  defineTest,
  describeField,
  describeMisfit,
  formatCount,
  param,
  type Statistic,
} from "@rngcrush/core";
import { rankLaw } from "./law.ts";
import { createRanker, rankerNeeds } from "./ranker.ts";

const side = { type: "integer", minimum: 1, maximum: 2 ** 16 } as const;

/** A rank less likely than this, in all the samples, is a flaw by itself. It leaves room for 10^8 replications. */
const IMPOSSIBLE = 1e-20;

function fullRanks(count: number, samples: number, chance: number): Statistic {
  const expected = samples * chance;
  const tails = (full: number) => binomialTails(full, samples, chance);
  return {
    ...countStatistic("full-rank", count, { law: "binomial", expected, most: samples, tails }),
    classes: {
      labels: ["lower", "full"],
      observed: [samples - count, count],
      expected: [samples - expected, expected],
    },
  };
}

export default defineTest({
  id: "matrix-rank",
  summary: "Ranks of binary matrices",
  about: {
    statistic:
      "The ranks over GF(2) of `samples` matrices of bits, by chi-square; or, with `exact`, the number that have full rank. Each row starts at a new word and takes `bits` bits from each.",
    law: "An m × n matrix has rank r with probability 2^−(m − r)(n − r) times the product over i < r of (1 − 2^(i − m))(1 − 2^(i − n)) / (1 − 2^(i − r)).",
    valid:
      "At least two ranks must each expect 10 matrices, so `rows` and `columns` must be close. Below a few hundred matrices the chi-square law is only rough: use `exact`.",
    catches:
      "Bits that are linear over GF(2), as in xorshift and other shift-register generators, once a matrix has more rows than the state has bits.",
    meaning: "Some bits are tied to others by XOR, which harms work on binary matrices, codes and hashes.",
    hypothesis: "The bits are fair and independent.",
    remarks:
      "The lowest class hides how low a rank is, so few matrices can never make the chi-square extreme. Unlike in TestU01, a rank that a sound source shows with a chance below 10^−20 therefore fails the test by itself.",
    source:
      "Marsaglia and Tsay, Matrices and the structure of random number sequences (1985); TestU01's `smarsa_MatrixRank`",
  },
  params: {
    samples: param.samples,
    skipBits: param.skipBits,
    bits: param.bits,
    rows: { ...side, description: "Rows of each matrix" },
    columns: { ...side, description: "Bits in each row" },
    exact: {
      type: "boolean",
      default: false,
      description: "Count the matrices of full rank, whose law is binomial, in place of TestU01's chi-square",
    },
  },
  check: (params) => checkField(params) ?? checkClasses(rankLaw(params.rows, params.columns), params.samples),
  needs(params) {
    const { samples, skipBits, bits, rows, columns } = params;
    const words = samples * rows * Math.ceil(columns / bits);
    return { words, bits: skipBits + Math.min(bits, columns), ...rankerNeeds(params) };
  },
  start(params) {
    const { samples, rows, columns, exact } = params;
    const law = rankLaw(rows, columns);
    const full = law.length - 1;
    const expected = law.map((chance) => chance * samples);
    const matrices = `${rows} × ${columns} matrices made from ${describeField(params)}`;
    const ranker = createRanker(params);
    return {
      update: ranker.update,
      reset: ranker.reset,
      finish() {
        const ranks = ranker.ranks();
        const statistics = [exact ? fullRanks(ranks[full], samples, law[full]) : chiSquare(ranks, expected)];
        const possible = expected.findIndex((mean) => mean >= IMPOSSIBLE);
        const highest = ranks.findLastIndex((count, rank) => count > 0 && rank < possible);
        if (highest >= 0) {
          const deficient = ranks.subarray(0, possible).reduce((sum, count) => sum + count);
          const finding = `Among ${matrices}, ${formatCount(deficient)} of ${formatCount(samples)} had a rank of at most ${highest}: these bits obey linear relations over GF(2).`;
          return { statistics, flawed: true, finding, insight: 2 };
        }
        const misfit = exact
          ? `${formatCount(ranks[full])} had full rank, against about ${formatCount(expected[full])} expected`
          : describeMisfit(statistics[0], (label) => `those of rank ${label}`);
        return { statistics, finding: `In ${matrices}, ${misfit}.` };
      },
    };
  },
});
