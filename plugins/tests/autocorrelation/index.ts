import {
  defineTest,
  formatCount,
  formatReal,
  normalStatistic,
  sampleNeeds,
  sampleParam,
  sumTails,
  wholeSample,
  withExactTails,
} from "@rngcrush/core";
import { productSum } from "./law.ts";

const LEAST_PRODUCTS = 3;
/** The working lists the numbers taken, up to this many products. */
const LISTED = 20;
const position = { type: "integer", minimum: 1, maximum: 2 ** 24, default: 1 } as const;

export default defineTest({
  id: "autocorrelation",
  summary: "Products of numbers a fixed lag apart",
  about: {
    statistic:
      "Of every `lag`-th number from the `start`-th on, the M + 1 products of neighbours: ρ is their mean less 1/4, and Z = ρ/σ with σ = √(13M + 7) / 12(M + 1).",
    law: "Standard normal. The sum of few products is skewed, so its saddlepoint law takes over wherever the normal tail is more than a tenth too small.",
    valid:
      "At least 3 products. Where coarse values would shift Z by more than a quarter, 1/4 and σ give way to the figures for those values.",
    catches: "Numbers that rise and fall with the one `lag` places before; also a wrong mean among those taken.",
    meaning:
      "Numbers a fixed distance apart are related, so a model that uses them for the same purpose is biased.",
    hypothesis: "The numbers taken are independent and uniform, so that ρ is 0.",
    source: "Banks, Carson, Nelson and Nicol, Discrete-Event System Simulation, chapter 7",
  },
  params: {
    samples: sampleParam,
    start: { ...position, description: "The first number to take, counting from 1" },
    lag: { ...position, description: "The distance between the numbers taken" },
  },
  reads: "values",
  check: ({ samples, start, lag }) =>
    samples < start + LEAST_PRODUCTS * lag
      ? `samples must be at least ${start + LEAST_PRODUCTS * lag}, to give ${LEAST_PRODUCTS} products`
      : undefined,
  needs: ({ samples, start, lag }) => sampleNeeds(start + LEAST_PRODUCTS * lag, samples),
  start: ({ samples, start, lag }, { levels }) =>
    wholeSample(samples, (sample) => {
      let [sum, count] = [0, 0];
      for (let i = start - 1; i + lag < sample.length; i += lag, count++) sum += sample[i] * sample[i + lag];

      const law = productSum(count, levels);
      const textbook = { mean: count / 4, deviation: Math.sqrt(13 * (count - 1) + 7) / 12 };
      const coarse = Math.abs(textbook.mean - law.mean) > law.deviation / 4;
      const { mean, deviation } = coarse ? law : textbook;
      const exact = (z: number) => sumTails(law, (mean + z * deviation - law.mean) / law.deviation);
      const statistic = withExactTails(normalStatistic((sum - mean) / deviation, "Z"), exact, "saddlepoint");

      const facts = { M: count - 1, rho: (sum - mean) / count, sigma: deviation / count };
      const [seen, wanted] = [formatReal(sum / count), formatReal(mean / count)];
      const taken = () => Array.from({ length: count + 1 }, (_, k) => formatReal(sample[start - 1 + k * lag]));
      return {
        statistics: [statistic],
        facts,
        notes: [
          ...(count <= LISTED ? [`The numbers taken are ${taken().join(", ")}.`] : []),
          `M = ${formatCount(facts.M)}; ρ = ${seen} − ${wanted} = ${formatReal(facts.rho)}; σ = ${formatReal(facts.sigma)}; Z = ρ/σ.`,
          ...(coarse ? [`The mean product and σ are those of a source with ${formatCount(levels)} values.`] : []),
        ],
        finding: `The products of numbers ${formatCount(lag)} apart average ${seen}, where ${wanted} is expected.`,
      };
    }),
});
