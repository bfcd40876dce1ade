import { existsSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { compareRuns } from "../core/report/compare/comparison.ts";
import { renderComparisonPage } from "../core/report/compare/page.ts";
import { formatP } from "../core/report/numbers.ts";
import { renderPage } from "../core/report/page/run-page.ts";
import * as made from "./support/documents.ts";

const { documentOf, HOSTILE_SHOWN, reportOf, result, statistic } = made;

const executablePath =
  process.env.CHROME_BIN ??
  ["chromium", "chromium-browser", "google-chrome"]
    .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync);
const NO_BROWSER = "no Chromium was found: put it on PATH, or set CHROME_BIN";

let browser;
beforeAll(async () => {
  if (executablePath) browser = await chromium.launch({ executablePath });
  else if (process.env.CI) throw new Error(NO_BROWSER);
  else console.warn(`The report page is not tested: ${NO_BROWSER}.`);
});
afterAll(() => browser?.close());

/** Opens a page. The test fails if the page logs anything, throws, opens a dialog or makes a request. */
async function open({ skip }, html, options = {}) {
  skip(!browser, NO_BROWSER);
  const path = join(made.scratchFolder(), "page.html");
  writeFileSync(path, await html);
  const url = pathToFileURL(path).href;
  const page = await browser.newPage({ offline: true, ...options });
  const trouble = [];
  page.on("console", (message) => trouble.push(message.text()));
  page.on("pageerror", (error) => trouble.push(error.message));
  page.on("dialog", (dialog) => trouble.push(dialog.message()));
  page.on("request", (request) => request.url() !== url && trouble.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(trouble).toEqual([]);
  });
  await page.goto(url);
  return page;
}

async function openAll(page) {
  await page.getByRole("button", { name: "Open all" }).press("Enter");
  await page.waitForFunction(() => !document.querySelector(".chart:not(:has(svg))"));
}

let x = 1;
const randu = Array.from({ length: 4096 }, () => (x = Math.imul(x, 65539) & 0x7fffffff) * 2);
const reading = (p) => ({ offset: 400, words: 400, statistics: [statistic(p)] });
const seedResult = (seed, status, p) => ({ seed, status, seconds: 0, ...reading(p) });
const count = statistic(0.4, { name: "count", law: "poisson", df: undefined, expected: 3, shape: "discrete" });
const varied = documentOf(
  "fail",
  [
    result("passing", "pass", {
      number: 7,
      statistics: [count, statistic(0.3, { law: "normal" }), { ...count, law: undefined }],
    }),
    result("retested", "pass", { ...reading(2e-4), retests: [reading(0.6)] }),
    result("theory", "pass", {
      statistics: [],
      facts: { t: [2, 3], nuSquared: ["2147221514", "118"] },
      notes: ["Full period."],
    }),
    result("left-out", "skipped"),
    result("broken", "error"),
    result("seeded", "fail", { bySeed: [seedResult("11", "pass", 0.5), seedResult("12", "fail", 1e-20)] }),
  ],
  { sample: made.sampleOf(randu) },
);

const variedPage = renderPage(varied);

test("shows the verdict, then the diagnosis, then every kind of result, failures on top", async (context) => {
  const page = await open(context, variedPage);
  const headings = await page.locator("h1, h2").allTextContents();
  expect(headings).toEqual(["fail rng", "What is wrong", "6 tests", "Pictures", "The run"]);
  const order = await page.locator(".test b").allTextContents();
  expect(order).toEqual(["seeded", "broken", "passing", "retested", "theory", "left-out"]);
  expect(await page.locator("#pictures").getByRole("img").count()).toBe(6);
  await openAll(page);
  const text = await page.innerText("#results");
  for (const part of [
    "no. 7",
    "retest 1",
    "2\t2147221514\n3\t118",
    "Full period.",
    "The plugin threw.",
    "generator's parameters",
  ]) {
    expect(text).toContain(part);
  }
  const seeds = page.getByRole("img", { name: "Every seed’s reading" }).locator("circle");
  expect(await seeds.allTextContents()).toEqual(["seed 11", "seed 12"]);
  const bars = page.locator("[data-chart=classes] svg").first().locator("rect");
  const heights = await bars.evaluateAll((all) => all.map((bar) => bar.height.baseVal.value));
  expect(heights.map((height) => Math.round((40 * height) / heights[0]))).toEqual([40, 35, 25]);
  expect(await page.content()).toContain("Observable, Inc.");
});

test("its controls work by keyboard, and the cube opens on the planes", async (context) => {
  const page = await open(context, variedPage);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const opened = () => page.locator("details[open] .test b").allTextContents();
  await press("Tab", "Tab", ..."broken");
  expect(await page.locator("details:visible").count()).toBe(1);
  await press("Tab", "Tab", "Enter");
  expect(await opened()).toEqual(["broken"]);
  await press("Enter");
  await page.getByRole("searchbox").fill("");
  await page.getByRole("link", { name: "seeded" }).press("Enter");
  expect(await opened()).toEqual(["seeded"]);

  // Edge-on, RANDU's triples fall on 15 lines, with nothing between: in some direction, few of 100 strips hold a point.
  const drawing = () => page.getAttribute(".points", "d");
  async function fewestStrips() {
    const points = [...(await drawing()).matchAll(/M(.+?),(.+?)h/g)].map((match) => match.slice(1).map(Number));
    const strips = (angle) =>
      new Set(points.map(([x, y]) => Math.round((x * Math.cos(angle) + y * Math.sin(angle)) / 3)));
    return Math.min(...Array.from({ length: 720 }, (_, i) => strips((i * Math.PI) / 720).size));
  }
  expect(await fewestStrips()).toBeLessThanOrEqual(30);
  const seen = [await drawing()];
  await page.locator("summary").last().focus();
  for (const keys of [
    ["Tab", ...Array(5).fill("ArrowLeft")],
    ["Tab", "ArrowRight"],
    ["Tab", "ArrowRight"],
  ]) {
    await press(...keys);
    seen.push(await drawing());
  }
  expect(new Set(seen).size).toBe(4);
  expect(await fewestStrips()).toBeGreaterThan(60);
  await press("Tab", "Enter");
  expect(await drawing()).toBe(seen[0]);

  await page.locator(".cube").dragTo(page.locator(".cube"), { targetPosition: { x: 20, y: 20 } });
  expect(await drawing()).not.toBe(seen[0]);
});

test("fits a phone, in the dark, and prints in black on white with the evidence open", async (context) => {
  const options = { viewport: { width: 360, height: 700 }, colorScheme: "dark" };
  const page = await open(context, variedPage, options);
  const ground = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  expect(await ground()).toBe("rgb(17, 20, 24)");
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  expect(await page.locator("details[open] .chart:has(svg)").count()).toBe(2);
  await openAll(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await page.emulateMedia({ media: "print" });
  expect(await ground()).toBe("rgb(255, 255, 255)");
});

test("markup stays text, in a report and in a comparison", async (context) => {
  const run = { name: made.HOSTILE, document: made.hostileDocument() };
  const report = await open(context, reportOf(run.document, ".html"));
  await openAll(report);
  for (const page of [report, await open(context, renderComparisonPage(compareRuns([run, run])))]) {
    expect(await page.locator("b").allTextContents()).toContain(HOSTILE_SHOWN);
    expect(await page.locator("img, a:not([href^='#'])").count()).toBe(0);
  }
});

test("draws p = 0, infinite statistics, a huge seed and a constant stream", async (context) => {
  const document = { ...made.extremeDocument(), sample: made.sampleOf(Array(50).fill(0)) };
  const page = await open(context, reportOf(document, ".html"));
  await openAll(page);
  expect(await page.locator("summary .p").allTextContents()).toEqual(
    document.results.map((each) => formatP(each.statistics[0])),
  );
  expect(await page.innerText("header")).toContain(made.HUGE_SEED);
  expect(await page.innerHTML("main")).not.toMatch(/NaN|undefined|null/);
});

test("a page of Crush's size stays under 1 MB", async () => {
  const counts = Array.from({ length: 64 }, (_, i) => 1e6 / (i + 1.5));
  const classes = {
    labels: counts.map((_, i) => `${100 * i}–${100 * i + 99}`),
    observed: counts.map(Math.round),
    expected: counts,
  };
  const statistics = (i) => Array(1 + (i % 2)).fill(statistic(0.5, { classes }));
  const results = Array.from({ length: 96 }, (_, i) => result(`test-${i}`, "pass", { statistics: statistics(i) }));
  const page = await reportOf(documentOf("pass", results, { sample: varied.sample }), ".html");
  expect(Buffer.byteLength(page)).toBeLessThan(1e6);
});
