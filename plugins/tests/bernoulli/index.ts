import {
  defineTest,
  fitChiSquare,
  formatCount,
  formatReal,
  logBinomialMass,
  tooSmall,
  twoClassSize,
  worstClass,
} from "@rngcrush/core";

const LEAST_GROUPS = 10;

function successLaw(groupSize: number, levels: number) {
  // With two values, 0 and 1/2, the upper one is the success.
  const threshold = levels === 2 ? 0.25 : 0.5;
  const chance = (levels - 1 - Math.floor(threshold * levels)) / levels;
  const shares = new Float64Array(groupSize + 1).map((_, count) =>
    Math.exp(logBinomialMass(count, groupSize, chance)),
  );
  return { threshold, chance, shares };
}

export default defineTest({
  id: "bernoulli",
  summary: "Successes in groups of trials",
  about: {
    statistic:
      "A number above 1/2 is a success. The successes in each group of `groupSize` numbers are counted, and the counts compared with the binomial law by chi-square. The facts hold the frequencies before rare counts are pooled.",
    law: "Chi-square; in a small sample, the multinomial law wherever the chi-square tail is more than a tenth too small. The chance of success is the share of the source's values above 1/2: 0.49 for two decimals.",
    valid: "Two classes must each expect 5 groups.",
    catches: "High numbers that cluster, or are spread too regularly.",
    meaning: "Simulated coin tosses will give too many or too few lopsided results.",
    hypothesis: "Each number is a success independently of the others, so the counts are binomial.",
    source: 'Singh, "Generating Random Sampling Numbers"',
  },
  params: {
    samples: {
      type: "integer",
      minimum: LEAST_GROUPS,
      maximum: 2 ** 40,
      default: 10_000,
      description: "The most groups to read; a shorter source is judged on what it has",
    },
    groupSize: { type: "integer", minimum: 1, maximum: 1000, default: 10, description: "Trials in one group" },
  },
  reads: "values",
  needs: ({ samples, groupSize }, { levels }) => ({
    words: samples * groupSize,
    minWords: Math.min(samples, twoClassSize(successLaw(groupSize, levels).shares)) * groupSize,
    stride: groupSize,
  }),
  start({ groupSize }, { levels }) {
    const { threshold, chance, shares } = successLaw(groupSize, levels);
    const frequencies = new Float64Array(groupSize + 1);
    let groups = 0;
    return {
      update(values) {
        for (let at = 0; at < values.length; groups++) {
          let successes = 0;
          for (const end = at + groupSize; at < end; at++) successes += Number(values[at] > threshold);
          frequencies[successes]++;
        }
      },
      finish() {
        const statistic = fitChiSquare(
          frequencies,
          shares.map((share) => groups * share),
        );
        if (!statistic) {
          return tooSmall(groups * groupSize, "two classes that each expect 5", twoClassSize(shares) * groupSize);
        }
        return {
          statistics: [statistic],
          facts: { groups, frequencies: [...frequencies] },
          notes: [
            `${formatCount(groups)} groups of ${groupSize} trials, each a success with chance ${formatReal(chance)}.`,
          ],
          finding: `The counts of high numbers in groups of ${groupSize} are not binomial: ${worstClass(statistic)}.`,
        };
      },
    };
  },
});
