import {
  chiSquareStatistic,
  chiSquareTails,
  constantSample,
  defineTest,
  formatCount,
  formatReal,
  sampleNeeds,
  sampleParam,
  wholeSample,
  withExactTails,
  type Outcome,
  type Statistic,
} from "@rngcrush/core";

const NUMBERS_PER_LAG = 5;

export default defineTest({
  id: "acf",
  summary: "Sample autocorrelations at the first lags",
  about: {
    statistic:
      "The sample autocorrelations ρ₁ … ρ_L, which are in the facts, joined in Ljung and Box's Q = n(n + 2) Σ ρₖ²/(n − k).",
    law: "Chi-square with L degrees of freedom. Its tail is too thin unless n is far above L, so the excess of Q over L is damped first wherever that raises the tail by more than a tenth. Only large Q counts.",
    valid: "At least 20 numbers. L is `lags`, or a fifth of the sample if that is less.",
    catches: "Linear dependence between nearby numbers: trends, waves, a multiplier that is too small.",
    meaning: "Nearby numbers move together, so the variance of sums and averages will be wrong.",
    hypothesis: "The numbers are independent, so every autocorrelation is 0.",
    remarks: "The damping is not a theorem: it was set by simulation to err on the safe side.",
    source: "Ljung and Box, Biometrika 65 (1978)",
  },
  params: {
    samples: sampleParam,
    lags: { type: "integer", minimum: 1, maximum: 1000, default: 10, description: "The longest lag" },
  },
  reads: "values",
  needs: ({ samples, lags }) => sampleNeeds(20, samples, 10 + lags),
  start: ({ samples, lags }, { levels }) =>
    wholeSample(samples, (sample) => constantSample(sample, levels) ?? judge(sample, lags)),
});

function judge(sample: Float64Array, mostLags: number): Outcome {
  const n = sample.length;
  const lags = Math.min(mostLags, Math.floor(n / NUMBERS_PER_LAG));
  const correlations = autocorrelations(sample, lags);
  const q = n * (n + 2) * correlations.reduce((sum, rho, i) => sum + rho ** 2 / (n - i - 1), 0);
  const worst = correlations.reduce(
    (best, rho, i) => (Math.abs(rho) > Math.abs(correlations[best]) ? i : best),
    0,
  );
  const band = `±${formatReal(1.96 / Math.sqrt(n), 3)}`;
  const shown = correlations.slice(0, 20).map((rho) => formatReal(rho, 4));
  return {
    statistics: [portmanteau(q, n, lags)],
    facts: { correlations },
    notes: [
      `The autocorrelations of ${formatCount(n)} numbers at lags 1 to ${shown.length}: ${shown.join(", ")}. About 95% should lie within ${band}.`,
    ],
    finding: `Nearby numbers are correlated, most at lag ${worst + 1}: ${formatReal(correlations[worst], 3)}, where chance gives about ${band}.`,
  };
}

function autocorrelations(sample: Float64Array, lags: number): number[] {
  const mean = sample.reduce((a, b) => a + b) / sample.length;
  // Scaled, so that the squares of tiny numbers do not vanish.
  const reach = sample.reduce((most, value) => Math.max(most, Math.abs(value - mean)), 0);
  for (let i = 0; i < sample.length; i++) sample[i] = (sample[i] - mean) / reach;
  const covariance = (lag: number) => {
    let sum = 0;
    for (let i = lag; i < sample.length; i++) sum += sample[i] * sample[i - lag];
    return sum;
  };
  const variance = covariance(0);
  return Array.from({ length: lags }, (_, i) => covariance(i + 1) / variance);
}

/**
 * One chance wave in the sample raises all L correlations at once, so the far tail of Q falls as exp(−√(nQ/2L)), not
 * as exp(−Q/2). The damping bends the one into the other. Simulated quantiles down to 1e-5, for 20 to 300 numbers with
 * two values or continuous, are met by a factor of about 2.2 in its scale, and a smaller one is safer.
 */
function portmanteau(q: number, n: number, lags: number): Statistic {
  const scale = (1.75 * n) / lags;
  const damped = (x: number) => (x <= lags ? x : lags + scale * (Math.sqrt(1 + (2 * (x - lags)) / scale) - 1));
  const tails = (x: number) => chiSquareTails(damped(x), lags);
  const statistic = withExactTails(chiSquareStatistic(q, lags, "ljung-box"), tails, "damped chi-square");
  // Coarse values can make every correlation exactly 0.
  return { ...statistic, shape: "bound", logLeft: 0 };
}
