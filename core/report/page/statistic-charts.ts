import { printable } from "../../format.ts";
import { logPoissonMass } from "../../stats/gamma.ts";
import { FAIL, smallerTail, SUSPECT } from "../../verdict/judge.ts";
import type { Reading, StatisticRecord, Status, TestResult } from "../document.ts";
import { markup, type Content, type Markup } from "../markup.ts";
import { formatValue } from "../numbers.ts";
import { headline, statisticLine } from "../phrases.ts";
import { chart, type Charts } from "./chart.ts";
import { tailPosition } from "./tail-scale.ts";

/** A normal deviate passes this once in 4,600, so a chart of some tens of bars stays inside 99 times in 100. */
export const BAND = 3.7;
/** A test with more statistics than this has its most extreme ones drawn. */
const MOST_DRAWN = 6;
const MOST_DOTS = 1000;

/** The colour of one statistic: its test's, if it is among the grounds for that. */
export function shadeOf(statistic: StatisticRecord, result: Reading & { status: Status }): Status {
  const tail = smallerTail(statistic);
  const isWorst = result.statistics.every((other) => smallerTail(other) >= tail);
  if (result.status === "fail" && (tail < FAIL || statistic.decision?.rejected || (isWorst && tail < -1)))
    return "fail";
  return tail < SUSPECT ? "suspect" : "pass";
}

export function figure(title: Content, body: Content, caption?: Content): Markup {
  return markup`<figure><h3>${title}</h3>${body}${caption && markup`<figcaption>${caption}</figcaption>`}</figure>`;
}

/** Observed against expected for each statistic, and every reading where there are several. */
export function resultCharts(result: TestResult): Markup[] {
  const extreme = result.statistics.toSorted((a, b) => smallerTail(a) - smallerTail(b)).slice(0, MOST_DRAWN);
  const drawn = result.statistics.filter((statistic) => extreme.includes(statistic));
  const figures = drawn.map((statistic) => statisticCharts(statistic, shadeOf(statistic, result)));
  const isAnyUndrawn = figures.filter((own) => own.length > 0).length < result.statistics.length;
  return [...seedChart(result), ...figures.flat(), ...readingsChart(result, isAnyUndrawn)];
}

function statisticCharts(statistic: StatisticRecord, status: Status): Markup[] {
  const { name, classes, df = 0 } = statistic;
  if (!classes) return lawChart(statistic, status);
  const title = `${name}: observed against expected`;
  const labels = classes.labels.map(printable);
  const caption =
    "Bars are the counts, and dashes a sound source’s means. The differences, below, seldom leave the band.";
  const counts = figure(title, chart("classes", title, { ...classes, labels, band: BAND }), caption);
  // Classes that are drawn in groups can hide a flaw that the statistic sees.
  return status !== "pass" && df > labels.length ? [counts, ...lawChart(statistic, status)] : [counts];
}

function lawChart(statistic: StatisticRecord, status: Status): Markup[] {
  const { name, expected } = statistic;
  const curve = lawCurve(statistic);
  if (!curve) return amountsChart(statistic, status);
  const title = `${name}: the value against its law`;
  const value = Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, Number(statistic.value)));
  const label = `observed ${formatValue(statistic.value)}`;
  const mean = expected === undefined ? "" : `, with mean ${formatValue(expected)}`;
  const caption = `The curve is where a sound source’s value falls${mean}.`;
  return [figure(title, chart("law", title, { curve, value, label, x: printable(name), status }), caption)];
}

function amountsChart({ name, value, expected }: StatisticRecord, status: Status): Markup[] {
  if (expected === undefined || typeof value !== "number") return [];
  const title = `${name}: observed against expected`;
  const bar = (amount: number, what: string) => ({ name: what, value: amount, label: formatValue(amount) });
  const bars = [bar(value, "observed"), bar(expected, "expected")];
  return [figure(title, chart("amounts", title, { bars, status }))];
}

/** The shape of the statistic's law, to five standard deviations, with its peak at 1. */
function lawCurve({ law, df, expected, shape }: StatisticRecord): Charts["law"]["curve"] | undefined {
  const trace = (from: number, to: number, logDensity: (x: number) => number, snap = (x: number) => x) => {
    const xs = [...new Set(Array.from({ length: 61 }, (_, i) => snap(from + ((to - from) * i) / 60)))];
    const peak = Math.max(...xs.map(logDensity));
    return xs.map((x): [number, number] => [x, Number(Math.exp(logDensity(x) - peak).toFixed(3))]);
  };
  if (shape === "bound") return undefined;
  if (law === "normal") return trace(-5, 5, (z) => (-z * z) / 2);
  if (law === "chi-square" && df && df > 0) {
    const reach = 5 * Math.sqrt(2 * df);
    return trace(Math.max(0.1, df - reach), df + reach + 4, (x) => (df / 2 - 1) * Math.log(x) - x / 2);
  }
  if (law === "poisson" && expected && expected > 0) {
    const reach = 5 * Math.sqrt(expected);
    return trace(
      Math.max(0, expected - reach),
      expected + reach + 2,
      (k) => logPoissonMass(k, expected),
      Math.round,
    );
  }
  return undefined;
}

function point(row: string, statistic: StatisticRecord, status: Status, reading: string) {
  const title = printable(`${reading}${statisticLine(statistic)}`);
  return { row: printable(row), position: tailPosition(statistic), status, title };
}

function readingsChart(result: TestResult, isAnyUndrawn: boolean): Markup[] {
  const { retests = [], statistics, status } = result;
  const worst = headline(result);
  if (!worst || (retests.length === 0 && (!isAnyUndrawn || result.bySeed))) return [];
  const points =
    retests.length === 0
      ? statistics.map((statistic) => point(statistic.name, statistic, shadeOf(statistic, result), ""))
      : [result, ...retests].flatMap((reading, i) => {
          const row = i === 0 ? "first reading" : `retest ${i}`;
          const statistic = reading.statistics.find(({ name }) => name === worst.name);
          return statistic ? point(row, statistic, shadeOf(statistic, { ...reading, status }), `${row}: `) : [];
        });
  const title = retests.length === 0 ? "Each statistic’s p-value" : `${worst.name}: each reading`;
  return [figure(title, chart("readings", title, { points }), "A sound source falls in the unshaded middle.")];
}

function seedChart({ bySeed = [] }: TestResult): Markup[] {
  const points = bySeed.flatMap((each) =>
    each.statistics.map((statistic) => ({
      row: printable(statistic.name),
      position: tailPosition(statistic),
      status: shadeOf(statistic, each),
      title: printable(`seed ${each.seed}`),
    })),
  );
  if (points.length === 0) return [];
  // Among very many, a dot that lies exactly on another is not worth its bytes.
  const spots = new Map(points.map((dot) => [`${dot.status} ${dot.position.toFixed(2)} ${dot.row}`, dot]));
  const shown = points.length > MOST_DOTS ? [...spots.values()] : points;
  const title = "Every seed’s reading";
  return [
    figure(
      title,
      chart("readings", title, { points: shown }),
      "A dot is a seed. Sound ones fall in the unshaded middle.",
    ),
  ];
}
