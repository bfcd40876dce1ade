import {
  binomialTails,
  classChances,
  classOf,
  countStatistic,
  defineTest,
  formatCount,
  formatReal,
  logChoose,
  massTails,
  sampleNeeds,
  sampleParam,
  wholeSample,
  type Outcome,
} from "@rngcrush/core";

export default defineTest({
  id: "runs-mean",
  summary: "Runs above and below the mean",
  about: {
    statistic: "The number of runs of numbers on one side of 1/2. A number equal to 1/2 counts as above.",
    law: "Wald and Wolfowitz's exact law, given how many numbers lie on each side. It holds for coarse values too. If all lie on one side, their count is judged by the binomial law instead.",
    valid: "At least 10 numbers.",
    catches: "High and low numbers that come in streaks, or alternate.",
    meaning:
      "Whether a number is high depends on the one before, so queues and streaks will be simulated wrongly.",
    hypothesis: "Every order of the high and low numbers is equally likely.",
    source: "Wald and Wolfowitz, Annals of Mathematical Statistics 11 (1940)",
  },
  params: { samples: sampleParam },
  reads: "values",
  needs: ({ samples }) => sampleNeeds(10, samples),
  start: ({ samples }, { levels }) => wholeSample(samples, (sample) => judge(sample, levels)),
});

function judge(sample: Float64Array, levels: number): Outcome {
  const n = sample.length;
  let [above, runs] = [0, 0];
  for (let i = 0, last = -1; i < n; i++) {
    const side = classOf(sample[i], 2);
    above += side;
    runs += Number(side !== last);
    last = side;
  }
  const below = n - above;
  if (above === 0 || below === 0) {
    const chance = classChances(2, levels)[1];
    const tails = (count: number) => binomialTails(count, n, chance);
    return {
      statistics: [countStatistic("above", above, { law: "binomial", expected: n * chance, most: n, tails })],
      finding: `All ${formatCount(n)} numbers are ${above ? "at least" : "below"} 1/2.`,
    };
  }
  const expected = (2 * above * below) / n + 1;
  const deviation = Math.sqrt(((expected - 1) * (expected - 2)) / (n - 1));
  const z = (runs - expected) / deviation;
  const tails = (count: number) => massTails((each) => logRunsMass(each, above, below), expected, count);
  return {
    statistics: [countStatistic("runs", runs, { law: "wald-wolfowitz", expected, most: n, tails })],
    facts: { above, below, z },
    notes: [
      `${formatCount(above)} numbers above and ${formatCount(below)} below make ${formatReal(expected)} runs on average, with a standard deviation of ${formatReal(deviation)}, so Z = ${formatReal(z)}.`,
    ],
    finding: `High and low numbers ${z < 0 ? "come in streaks" : "alternate too often"}: ${formatCount(runs)} runs, where ${formatCount(expected)} are expected.`,
  };
}

/** The runs alternate, so each side is cut into half of them. */
function logRunsMass(runs: number, above: number, below: number): number {
  const cuts = (count: number, parts: number) =>
    parts < 1 || parts > count ? -Infinity : logChoose(count - 1, parts - 1);
  const [fewer, more] = [Math.floor(runs / 2), Math.ceil(runs / 2)];
  const ways = [cuts(above, fewer) + cuts(below, more), cuts(above, more) + cuts(below, fewer)];
  const top = Math.max(...ways);
  if (top === -Infinity) return top;
  return top + Math.log1p(Math.exp(Math.min(...ways) - top)) - logChoose(above + below, above);
}
