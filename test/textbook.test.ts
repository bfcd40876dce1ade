import { join } from "node:path";
import { run } from "@rngcrush/core";
import { describe, expect, test } from "vitest";
import { renderExplanation } from "../core/report/explain.ts";
import { project } from "./support/cli.ts";
import { example, examplePath } from "./support/samples.ts";
import { falseAlarms, judgeHere, soundCase } from "./support/textbook.ts";

const near = (value: number, digits: number) => expect.closeTo(value, digits);
const file = (text: string) => join(project({ "numbers.txt": text }), "numbers.txt");

/** The run's document, with its results by id. A list of entries stands for a battery like `textbook`. */
async function textbook(source, { tests, ...options } = {}) {
  const battery = tests ? { name: "worked", alpha: 0.05, fit: true, tests } : "textbook";
  const document = await run({ battery, source, threads: 1, ...options });
  return { ...document, by: Object.fromEntries(document.results.map((result) => [result.id, result])) };
}

const working = (document) => renderExplanation(document).replace(/\s+/g, " ");

describe("the published examples", () => {
  test("the hundred numbers give 7.0 in 10 classes, and 3.4 closed on the right", async () => {
    const battery = {
      name: "both",
      extend: "textbook",
      alpha: 0.05,
      fit: true,
      tests: [{ test: "chi-square", id: "right", params: { closed: "right" } }],
    };
    const document = await textbook(examplePath("uniformity"), { battery, explain: true });
    expect(document.verdict).toBe("pass");
    expect(document.by.right.statistics).toMatchObject([
      { value: near(3.4, 9), classes: { observed: [8, 8, 10, 9, 12, 8, 10, 14, 10, 11] } },
    ]);
    for (const step of [
      "Hypothesis The numbers are uniform on [0, 1). Data 100 numbers Settings closed = left class observed",
      "[0.7, 0.8) 15 10.00 5.00 2.500",
      "total 100 100.00 0.00 7.000 Statistic chi-square = 7 (9 degrees of freedom)",
      "Critical at alpha 0.05, reject above 16.91898 p-value 0.637119",
      "Decision p > 0.05: do not reject",
      "Result pass: rejected alone, but not once the other statistics are allowed for",
    ]) {
      expect(working(document)).toContain(step);
    }
  });

  test("the thirty numbers give Z = −1.51946, and what they are too few for leaves the run complete", async () => {
    const numbers = [...example("autocorrelation")];
    const rows = [numbers.slice(0, 12).join(" "), numbers.slice(12, 20).join(" "), ...numbers.slice(20)];
    const document = await textbook(file(rows.join("\n")), { explain: true });
    expect(document.by.autocorrelation).toMatchObject({
      facts: { M: 4, rho: near(-0.19452, 5), sigma: near(0.128019, 6) },
      statistics: [{ value: near(-1.51946, 5), decision: { p: near(0.128647, 6), rejected: false } }],
    });
    expect(document.by.serial).toMatchObject({ status: "skipped", reason: expect.stringMatching(/at least 40/) });
    expect([document.verdict, document.shortfall]).toEqual(["pass", undefined]);
    expect(working(document)).toContain("The numbers taken are 0.23, 0.28, 0.33, 0.27, 0.05, 0.36.");
    // The 5% points of the normal law, and of chi-square on 6 degrees of freedom.
    expect(working(document)).toMatch(/a normal table gives ±1\.95996.*a chi-square table gives 12\.5915/);
  });

  test("the five numbers give D = 0.26, with the book's rows", async () => {
    const document = await textbook(file("0.44,0.81,0.14,0.05,0.93"), { only: "kolmogorov-smirnov" });
    expect(document.results[0]).toMatchObject({
      facts: { dPlus: near(0.26, 9), dMinus: near(0.21, 9) },
      statistics: [{ name: "D", p: near(0.812347, 6), decision: { high: near(0.56328, 5) } }],
    });
    expect(working(document)).toContain("i/n − u: 0.15, 0.26, 0.16, -0.01, 0.07.");
  });

  test.each([
    [{}, { 0.123: 680, 0.112: 289, 0.777: 31 }, 47.659],
    [{ digits: 4, minExpected: 0 }, { 0.1234: 560, 0.1123: 394, 0.5757: 32, 0.1112: 13, 0.9999: 1 }, 25.185],
  ])("poker with %j on %j gives %d", async (params, hands, value) => {
    const text = Object.entries(hands).map(([number, count]) => `${number}\n`.repeat(count));
    const { results } = await textbook(file(text.join("")), { tests: [{ test: "digit-poker", params }] });
    expect(results).toMatchObject([{ status: "fail", statistics: [{ value: near(value, 3) }] }]);
  });

  test("the digit 3 has gaps 9, 7, 0, 2, 3 and 8", async () => {
    const digits = file([..."41351728079135279416339634823194468413"].join(", "));
    const { results } = await textbook(digits, {
      range: "0..9",
      tests: [{ test: "digit-gap", params: { digit: 3 } }],
    });
    expect(results[0].facts.gaps).toEqual([9, 7, 0, 2, 3, 8]);
  });

  test("Singh's seed 517 gives his tables, and fails on its cycle", async () => {
    const N = 2 ** 15;
    const tests = [
      ...[1, 3, 5].map((load) => ({ test: "distinct-values", id: `load-${load}`, params: { samples: load * N } })),
      ...[5, 10].map((groupSize) => ({ test: "bernoulli", id: `groups-${groupSize}`, params: { groupSize } })),
      { test: "period" },
    ];
    const { results, by } = await textbook("singh", { seed: 517, tests });
    const excess = ({ statistics: [{ value, expected }] }) => Math.round((1e4 * (value - expected)) / N);
    expect(results.slice(0, 3).map(excess)).toEqual([18, 14, -13]);
    // He prints 4.11 and 9.65. These are the sums over his own rows, for his chance of 1/2; ours is 1/2 − 1/N.
    const plainSum = ({ facts: { frequencies } }, ways, total = ways.reduce((a, b) => a + b)) =>
      ways.reduce((sum, way, r) => sum + (frequencies[r] - (1e4 * way) / total) ** 2 / ((1e4 * way) / total), 0);
    expect(plainSum(by["groups-5"], [1, 5, 10, 10, 5, 1])).toBeCloseTo(4.13, 2);
    expect(plainSum(by["groups-10"], [1, 10, 45, 120, 210, 252, 210, 120, 45, 10, 1])).toBeCloseTo(11.88, 2);
    expect(by.period).toMatchObject({ status: "fail", facts: { cycle: "41416" } });
  });
});

describe("generators", () => {
  test("RANDU fails in triples, and the working has its tables", async () => {
    const document = await textbook("randu");
    const failed = document.results.filter(({ status }) => status === "fail").map(({ id }) => id);
    expect(failed).toEqual(expect.arrayContaining(["serial-triples", "spectral", "hyperplanes"]));
    expect(document.diagnosis[0].finding).toContain("15 planes");
    expect(working(document)).toContain("t nu squared merit 2 536936458 3.14 3 118 1.00e-5");
  });

  test("a middle-square run that collapses fails, and says so first", async () => {
    // 1000² = 01000000, whose middle digits are 0000.
    const { verdict, diagnosis } = await textbook("middle-square", {
      seed: 1000,
      only: "period,chi-square,moments",
    });
    expect([verdict, diagnosis[0].finding]).toEqual(["fail", expect.stringContaining("collapses to zero")]);
  });

  test("a generator of 16 states is held against 16 values, not against the continuous law", async () => {
    const { by } = await textbook("lcg:a=5,c=3,m=16", { only: "moments,period,full-period" });
    expect(by.moments).toMatchObject({ status: "pass", facts: { mean: 15 / 32, variance: near(255 / 3072, 12) } });
    expect([by.period.facts.cycle, by["full-period"].status]).toEqual(["16", "pass"]);
  });
});

test("--distribution passes rounded samples of the law that it names, and fails another", async () => {
  const uniforms = soundCase(1, "truncated", 100).source;
  const waits = file(Array.from(uniforms, (u) => (-Math.log(0.995 - u) / 2).toFixed(2)).join(" "));
  const verdictAt = async (rate) =>
    (
      await textbook(waits, {
        distribution: `exponential:rate=${rate}`,
        only: "chi-square,kolmogorov-smirnov,moments",
      })
    ).verdict;
  expect([await verdictAt(2), await verdictAt(5)]).toEqual(["pass", "fail"]);
});

describe("false alarms", () => {
  test("are counted on what run gives", async () => {
    const essence = (results) =>
      results.map(({ id, status, statistics }) => [id, status, statistics.map(({ decision }) => decision.p)]);
    const { source, ...options } = soundCase(1, "rounded", 100);
    const { results } = await textbook(file(source.join("\n")), options);
    expect(essence(await judgeHere({ source, ...options }))).toEqual(essence(results));
  });

  // At 5%, more than 6 of 30 fail with chance 0.0006.
  test.each([
    ["rounded", 30],
    ["rounded", 100],
    ["truncated", 30],
    ["dice", 100],
  ])("are no more than alpha allows: %s, %d", async (writing, size) =>
    expect((await falseAlarms(30, writing, size)).size).toBeLessThanOrEqual(6),
  );

  test("would be counted: numbers that lean low fail", async () => {
    const source = soundCase(1, "rounded", 100).source.map((u) => Math.floor(100 * u * u) / 100);
    expect(await judgeHere({ source })).toContainEqual(expect.objectContaining({ id: "moments", status: "fail" }));
  });
});
