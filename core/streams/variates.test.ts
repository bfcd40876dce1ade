import jStat from "jstat";
import { expect, test } from "vitest";
import { normalTails } from "../stats/tails.ts";
import {
  chiSquareSampler,
  exponentialSampler,
  inverseCdfSampler,
  normalSampler,
  openStream,
  parseDistribution,
  rejectionSampler,
  weibullSampler,
} from "./index.ts";
import { normalCdf } from "./normal-cdf.ts";

const from =
  (...uniforms: number[]) =>
  () =>
    uniforms.shift();

/** √n times the Kolmogorov–Smirnov distance, which passes 1.95 once in a thousand times. */
function distance(sample: () => number, cdf: (x: number) => number, n = 10_000) {
  const u = Float64Array.from({ length: n }, () => cdf(sample())).sort();
  return Math.sqrt(n) * u.reduce((most, x, i) => Math.max(most, x - i / n, (i + 1) / n - x), 0);
}

test("follows the textbook formulas, draw by draw", () => {
  const beyond = (x: number) => 1 - Math.exp(-x);
  expect(inverseCdfSampler(from(0.25), Math.sqrt)()).toBe(0.5);
  expect(exponentialSampler(from(0.5), { rate: 2 })()).toBeCloseTo(Math.LN2 / 2, 14);
  expect(weibullSampler(from(beyond(4)), { shape: 3, rate: 0.5 })()).toBeCloseTo(2, 12);
  const normal = normalSampler(from(beyond(2), 1 / 12), { mean: 10, sd: 3 });
  expect(normal()).toBeCloseTo(10 + 3 * Math.sqrt(3), 12);
  expect(normal()).toBeCloseTo(13, 12);
  expect(chiSquareSampler(from(beyond(1), beyond(2), beyond(2), 1 / 6), { df: 5 })()).toBeCloseTo(2 + 4 + 1, 12);
});

test.each([
  ["uniform:min=-1,max=3", (x) => jStat.uniform.cdf(x, -1, 3)],
  ["exponential:rate=1/3", (x) => jStat.exponential.cdf(x, 1 / 3)],
  ["weibull:k=2,lambda=4", (x) => jStat.weibull.cdf(x, 0.5, 2)],
  ["normal:mean=-2,sd=1.5", (x) => jStat.normal.cdf(x, -2, 1.5)],
  ["chi-square:df=1", (x) => jStat.chisquare.cdf(x, 1)],
  ["chi-square:df=6", (x) => jStat.chisquare.cdf(x, 6)],
])("%s has jStat's CDF, and its sampler follows it", async (spec, cdf) => {
  const law = parseDistribution(spec);
  for (const x of [-5, 0, 0.1, 0.7, 2.5, 40]) expect(law.cdf(x)).toBeCloseTo(cdf(x), 7);
  expect(distance(law.sampler(await openStream("mt19937")), cdf)).toBeLessThan(1.95);
  expect(Number.isFinite(law.sampler(() => 0)())).toBe(true);
});

test("the quick normal CDF equals the incomplete gamma function's", () => {
  for (let z = -9; z < 9; z += 0.0037) {
    expect(Math.abs(normalCdf(z) / Math.exp(normalTails(z).logLeft) - 1)).toBeLessThan(1e-11);
  }
});

test("names a distribution in full, and refuses an impossible one", () => {
  expect(parseDistribution("normal").name).toBe("normal:mean=0,sd=1");
  expect(() => parseDistribution("norml")).toThrow('Did you mean "normal"?');
  expect(() => parseDistribution("normal:var=2")).toThrow("It takes mean and sd");
  expect(() => parseDistribution("normal:sd=0")).toThrow("normal: sd must be a finite number above 0 (got 0)");
  expect(() => parseDistribution("exponential:rate=")).toThrow("must be a number");
  expect(() => parseDistribution("chi-square")).toThrow("df is missing");
  expect(() => parseDistribution("chi-square:df=2.5")).toThrow("whole number");
  expect(() => parseDistribution("uniform:min=1")).toThrow("max − min");
  expect(exponentialSampler(() => 1)).toThrow("its source gave 1");
});

const exponential = { density: (x) => Math.exp(-x), quantile: (u) => -Math.log1p(-u) };
const unit = { min: 0, max: 1 };

test("acceptance–rejection draws the beta and half-normal laws", async () => {
  const stream = await openStream("mt19937");
  const beta = rejectionSampler(stream, {
    density: (x) => 20 * x * (1 - x) ** 3,
    proposal: unit,
    bound: 135 / 64,
  });
  expect(distance(beta, (x) => jStat.beta.cdf(x, 2, 4))).toBeLessThan(1.95);
  const density = (x) => Math.exp((-x * x) / 2);
  const halfNormal = rejectionSampler(stream, { density, proposal: exponential, bound: Math.exp(0.5) });
  expect(distance(halfNormal, (x) => 2 * jStat.normal.cdf(x, 0, 1) - 1)).toBeLessThan(1.95);
});

test("acceptance–rejection refuses an unbounded ratio, and never hangs", () => {
  const make = (density, proposal, bound) => rejectionSampler(() => 0.3, { density, proposal, bound });
  expect(() => make((x) => 1 / Math.sqrt(x), unit, 1e4)).toThrow("unbounded");
  expect(() => make((x) => 1 / (1 + x * x), exponential, 1e6)).toThrow("unbounded");
  expect(() => make(() => 1, unit, Infinity)).toThrow("bound must be finite");
  expect(() => make((x) => x - 0.5, unit, 1)).toThrow("is -0.499");
  expect(make((x) => (x === 0.3 ? 5 : 1), unit, 1)).toThrow("is 5 at x = 0.3, above the bound 1");
  expect(make(() => 0, unit, 1)).toThrow("a million candidates");
});
