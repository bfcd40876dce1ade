import { areaY, barX, barY, dot, frame, line, lineY, plot, rect, ruleX, ruleY, text, tickY } from "./library.ts";
import type { PlotOptions, ScaleOptions } from "./library.ts";
import type { Status } from "../../document.ts";
import type { Charts } from "../chart.ts";
import { tailDistance } from "../tail-scale.ts";
import { dotRadius } from "./svg.ts";

export interface Size {
  width: number;
  height: number;
}

const DATA = "var(--data)";
const INK = "var(--ink)";
const LINE = "var(--line)";
const UNIT = { domain: [0, 1], ticks: 5, inset: 4 };
/** The width of a character of an axis, in pixels. */
const CHARACTER = 6.4;

const colour = ({ status }: { status: Status }) => (status === "pass" ? DATA : `var(--${status})`);
const index = (_: unknown, i: number) => i;
const shorten = (label: string, most: number) => (label.length > most ? `${label.slice(0, most - 1)}…` : label);

/** Short, to fit the margin. */
function tickFormat(tick: number): string {
  const power = Math.min(4, Math.floor(Math.log10(Math.max(1, Math.abs(tick))) / 3));
  return `${Number((tick / 1000 ** power).toPrecision(3))}${["", "k", "M", "G", "T"][power]}`.replace("-", "−");
}

function draw(size: Size, { x, y, ...options }: PlotOptions): Element {
  return plot({
    ...size,
    marginTop: 24,
    marginRight: 10,
    marginBottom: 38,
    marginLeft: 42,
    style: { fontSize: "11px", color: "var(--muted)", background: "none" },
    color: { type: "identity" },
    x: { labelAnchor: "center", labelArrow: "none", ...x },
    y: { labelAnchor: "top", labelArrow: "none", ...y },
    ...options,
  });
}

/** An axis of classes, with as many labels as fit. */
function classAxis(labels: string[], label: string, width: number): ScaleOptions {
  const names = labels.map((name) => shorten(name, 18));
  const widest = Math.max(...names.map((name) => name.length));
  const step = Math.ceil((names.length * (widest * CHARACTER + 14)) / (width - 52));
  const domain = names.map(index);
  const ticks = domain.filter((i) => i % step === 0);
  return { type: "band", domain, ticks, tickFormat: (i) => names[i], label, padding: 0.2, round: false };
}

/** The counts, and beneath them the differences, which large counts would hide. */
export function classes({ labels, observed, expected, band }: Charts["classes"], { width }: Size): Element {
  const title = (count: number, i: number) => `${labels[i]}: ${count} observed, ${expected[i]} expected`;
  const counts = draw(
    { width, height: 160 },
    {
      marginBottom: 8,
      x: { ...classAxis(labels, "class", width), axis: null },
      y: { label: "count", grid: true, ticks: 4, tickFormat },
      marks: [
        barY(observed, { x: index, y: observed, fill: DATA, fillOpacity: 0.6, title }),
        tickY(expected, { x: index, y: expected, stroke: INK, strokeWidth: 2, inset: -0.5 }),
      ],
    },
  );
  const values = expected.map((mean, i) => (mean > 0 ? (observed[i] - mean) / Math.sqrt(mean) : 0));
  const y = "(observed − expected) / √expected";
  const both = document.createElement("div");
  both.append(counts, deviations({ labels, values, band, x: "class", y }, { width, height: 150 }));
  return both;
}

export function deviations({ labels, values, band, x, y }: Charts["deviations"], size: Size): Element {
  const fill = (value: number) => (Math.abs(value) > band ? "var(--fail)" : DATA);
  const title = (value: number, i: number) => `${x.split(",")[0]} ${labels[i]}: ${Number(value.toPrecision(3))}`;
  const domain = [Math.min(-1.3 * band, ...values), Math.max(1.3 * band, ...values)];
  return draw(size, {
    x: classAxis(labels, x, size.width),
    y: { label: y, domain, ticks: 5, tickFormat },
    marks: [
      rect([band], { y1: -band, y2: band, fill: "var(--muted)", fillOpacity: 0.13 }),
      barY(values, { x: index, y: values, fill, title }),
      ruleY([0], { strokeOpacity: 0.6 }),
    ],
  });
}

export function law({ curve, value, label, x, status }: Charts["law"], size: Size): Element {
  const [low, high] = [curve[0][0], curve.at(-1)![0]];
  // A value far outside the law stands at the edge, or the curve would shrink to a line.
  const at = Math.max(low - (high - low) / 2, Math.min(high + (high - low) / 2, value));
  const domain = [Math.min(low, at), Math.max(high, at)];
  const onRight = at > (domain[0] + domain[1]) / 2;
  const words = at === value ? label : onRight ? `${label}, off the scale →` : `← ${label}, off the scale`;
  const tone = colour({ status });
  return draw(size, {
    marginLeft: 14,
    x: { label: x, domain, ticks: size.width / 90 },
    y: { axis: null, domain: [0, 1.1] },
    marks: [
      areaY(curve, { x: "0", y: "1", fill: "var(--muted)", fillOpacity: 0.16, curve: "monotone-x" }),
      lineY(curve, { x: "0", y: "1", curve: "monotone-x" }),
      ruleY([0], { strokeOpacity: 0.6 }),
      ruleX([at], { stroke: tone, strokeWidth: 2, strokeDasharray: at === value ? undefined : "4 3" }),
      text([words], {
        x: at,
        y: 1.1,
        dy: -10,
        fill: tone,
        fontWeight: 600,
        textAnchor: onRight ? "end" : "start",
      }),
    ],
  });
}

export function amounts({ bars, status }: Charts["amounts"], { width }: Size): Element {
  const fill = (_: unknown, i: number) => (i === 0 ? colour({ status }) : "var(--muted)");
  const end = ({ value }: { value: number }) => Math.max(0, value);
  return draw(
    { width, height: 64 },
    {
      marginTop: 4,
      marginBottom: 4,
      marginLeft: 62,
      marginRight: 12 + CHARACTER * Math.max(...bars.map(({ label }) => label.length)),
      x: { axis: null },
      y: { label: null, domain: bars.map(({ name }) => name), tickSize: 0, padding: 0.3 },
      marks: [
        barX(bars, { x: "value", y: "name", fill, fillOpacity: 0.7 }),
        ruleX([0], { strokeOpacity: 0.6 }),
        text(bars, { x: end, y: "name", text: "label", dx: 6, textAnchor: "start", fill: INK }),
      ],
    },
  );
}

export function readings({ points }: Charts["readings"], { width }: Size): Element {
  const rows = [...new Set(points.map(({ row }) => row))];
  const most = width < 500 ? 10 : 28;
  const [suspect, fail] = [tailDistance(-3), tailDistance(-10)];
  const ticks = new Map([
    [-fail, "1e-10"],
    [-suspect, width < 500 ? "" : "1e-3"],
    [0, "0.5"],
    [suspect, width < 500 ? "" : "1 − 1e-3"],
    [fail, "1 − 1e-10"],
  ]);
  const zone = (from: number, to: number, fill: string) =>
    rect([-1, 1], { x1: (side) => side * from, x2: (side) => side * to, fill, fillOpacity: 0.14 });
  const fillOpacity = points.length > 4 * rows.length ? 0.5 : 1;
  return draw(
    { width, height: 46 + 28 * rows.length },
    {
      marginTop: 8,
      marginLeft: 14 + CHARACTER * Math.max(...rows.map((row) => shorten(row, most).length)),
      x: { label: "p", domain: [-1, 1], ticks: [...ticks.keys()], tickFormat: (at) => ticks.get(at)! },
      y: {
        type: "point",
        label: null,
        domain: rows,
        tickSize: 0,
        tickFormat: (row) => shorten(row, most),
        grid: true,
      },
      marks: [
        zone(suspect, fail, "var(--suspect)"),
        zone(fail, 1, "var(--fail)"),
        dot(points, { x: "position", y: "row", r: 4.5, fill: colour, fillOpacity, title: "title" }),
      ],
    },
  );
}

export function uniformity({ points }: Charts["uniformity"], size: Size): Element {
  const x = (_: unknown, i: number) => (i + 1) / (points.length + 1);
  return draw(size, {
    x: { ...UNIT, label: "expected" },
    y: { ...UNIT, label: "observed" },
    marks: [
      frame({ stroke: LINE }),
      line([0, 1], { x: (end) => end, y: (end) => end, strokeDasharray: "4 4", strokeWidth: 1 }),
      dot(points, { x, y: "p", r: 1 + dotRadius(points.length), fill: colour, title: "title" }),
    ],
  });
}

export function pairs({ values }: Charts["pairs"], size: Size): Element {
  return draw(size, {
    x: { ...UNIT, label: "a value" },
    y: { ...UNIT, label: "the next" },
    marks: [
      frame({ stroke: LINE }),
      dot(values.slice(1), { x: (_, i) => values[i], y: (next) => next, r: dotRadius(values.length), fill: DATA }),
    ],
  });
}
