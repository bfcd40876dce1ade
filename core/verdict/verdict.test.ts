import jStat from "jstat";
import { expect, test } from "vitest";
import { chiSquare } from "../stats/chi-square.ts";
import { poissonStatistic } from "../stats/laws.ts";
import { result, statistic } from "../../test/support/documents.ts";
import { soundGenerator } from "../testing/sound.ts";
import { acrossSeeds } from "./across-seeds.ts";
import { conclude } from "./conclude.ts";
import { applyAlpha } from "./holm.ts";
import { recordOf } from "./record.ts";
import { slackOfClasses } from "./slack.ts";
import { judgeReadings } from "./uniformity.ts";

function uniforms(count) {
  const words = new Uint32Array(count);
  soundGenerator.create(1n).fill(words);
  return Array.from(words, (word) => (word + 0.5) / 2 ** 32);
}
const continuous = (u) => ({ log10Left: Math.log10(1 - u), log10Right: Math.log10(u) });
const poisson = (mean, claimed = mean) => {
  const cdf = Array.from({ length: 30 }, (_, k) => jStat.poisson.cdf(k, mean));
  const records = cdf.map((_, k) => recordOf(poissonStatistic(k, claimed)));
  return (u) => records[cdf.findIndex((below) => u <= below)];
};

test("Holm's method steps down, and stops at the first p-value that it keeps", () => {
  const results = [0.03, 0.012, 0.04, 0.016].map((p) => ({ status: "pass", statistics: [{ decision: { p } }] }));
  // The thresholds are 0.05/4, 0.05/3, 0.05/2 and 0.05: 0.04 would pass its own, but 0.03 has stopped the descent.
  expect(applyAlpha(results, 0.05).map(({ status }) => status)).toEqual(["pass", "fail", "pass", "fail"]);
});

test.each([
  ["continuous", continuous],
  ["Poisson with mean 0.2", poisson(0.2)],
  ["Poisson with mean 4", poisson(4)],
])("readings that are %s are judged extreme no more often than their tails say", (_name, reading) => {
  const all = uniforms(1000 * 40).map(reading);
  const judged = Array.from({ length: 1000 }, (_, i) => judgeReadings("x", all.slice(40 * i, 40 * i + 40)));
  for (const which of [0, 1]) {
    // 50 ± 7 if the bound were tight.
    expect(judged.filter((pair) => pair[which].logRight < Math.log(0.05)).length).toBeLessThan(78);
  }
});

test.each([
  ["drift", (u) => continuous(u ** 1.4)],
  ["keep to the middle", (u) => continuous(0.1 + 0.8 * u)],
  ["come from a larger Poisson mean", poisson(0.4, 0.2)],
])("readings that %s are caught", (_name, reading) => {
  expect(judgeReadings("x", uniforms(1000).map(reading))[0].logRight).toBeLessThan(Math.log(1e-10));
});

test("counts that match their expectation exactly are as likely as enumeration says, not impossible", () => {
  expect(Math.exp(chiSquare([10, 10], 10).logLeft)).toBeCloseTo(184756 / 2 ** 20, 12);
});

/** Every way to deal `total` counts to classes, with its multinomial weight short of the factor total!. */
function deals([share, ...rest], total) {
  const weight = (count) => share ** count / jStat.factorial(count);
  if (rest.length === 0) return [{ counts: [total], weight: weight(total) }];
  return Array.from({ length: total + 1 }, (_, count) =>
    deals(rest, total - count).map((deal) => ({
      counts: [count, ...deal.counts],
      weight: weight(count) * deal.weight,
    })),
  ).flat();
}

test.each([[[10.4, 25.6]], [[18.02, 17.98]], [[50, 50]], [[10, 10, 10]], [[10, 25, 25]], [[5, 5, 5, 5]]])(
  "the exact distribution of a chi-square with the means %j is no flaw, over any number of seeds",
  (means) => {
    const total = Math.round(jStat.sum(means));
    const shares = means.map((mean) => mean / total);
    const readings = deals(shares, total).flatMap(({ counts, weight }) => {
      const times = Math.round(5000 * weight * jStat.factorial(total));
      return times > 0 ? Array(times).fill(recordOf(chiSquare(counts, means, { minExpected: 0 }))) : [];
    });
    const tailWith = (slack) => judgeReadings("x", readings, slack)[0].logRight;
    expect(tailWith(0)).toBeLessThan(Math.log(1e-10));
    expect(tailWith(slackOfClasses(readings[0]))).toBe(0);
  },
);

test("a diagnosis leaves out what its deepest finding explains", () => {
  const diagnosed = (...insights) => {
    const results = insights.map((insight) =>
      result(`t${insight}`, "fail", { test: `t${insight}`, insight, finding: `f${insight}` }),
    );
    return conclude({ schemaVersion: 1, results }).diagnosis.map(({ finding }) => finding);
  };
  expect(diagnosed(1, 2, 3, 4)).toEqual(["f4", "f3"]);
  expect(diagnosed(1, 2, 3)).toEqual(["f3", "f2"]);
  expect(diagnosed(1, 2)).toEqual(["f2", "f1"]);
});

test("a run stopped among its seeds is incomplete, and says how far it got", () => {
  const stopped = result("t", "skipped", { skip: "interrupted", reason: "Stopped.", statistics: [] });
  const bySeed = [result("t", "pass", { statistics: [statistic(0.4)] }), stopped].map((each, i) => ({
    ...each,
    seed: `${i}`,
  }));
  const { verdict, summary, results } = conclude({
    schemaVersion: 1,
    results: [{ ...stopped, ...acrossSeeds(bySeed) }],
  });
  expect([verdict, summary]).toEqual(["incomplete", "No test finished, 1 skipped."]);
  expect(results[0].reason).toBe("It had not failed after 1 of 2 seeds. Stopped.");
});
