import jStat from "jstat";
import { expect, test } from "vitest";
import { chiSquare } from "../stats/chi-square.ts";
import { poissonStatistic } from "../stats/laws.ts";
import { soundGenerator } from "../testing/sound.ts";
import { applyAlpha } from "./holm.ts";
import { recordOf } from "./record.ts";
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
