// What the page hands to its script, which only draws.
import type { Status } from "../document.ts";
import { Markup, markup } from "../markup.ts";
import type { Vector } from "./planes.ts";

export interface Charts {
  /** Counts beside their expectations. */
  classes: { labels: string[]; observed: number[]; expected: number[]; band: number };
  /** Deviations, with the band that a sound source keeps to. */
  deviations: { labels: string[]; values: number[]; band: number; x: string; y: string };
  /** A statistic's law, and where its value fell. */
  law: { curve: [x: number, density: number][]; value: number; label: string; x: string; status: Status };
  /** One value beside its mean, where its law is not one that can be drawn. */
  amounts: { bars: { name: string; value: number; label: string }[]; status: Status };
  /** Readings on the scale of `tailPosition`. */
  readings: { points: { row: string; position: number; status: Status; title: string }[] };
  /** p-values, in rising order. */
  uniformity: { points: { p: number; status: Status; title: string }[] };
  pairs: { values: number[] };
  triples: { values: number[]; normal?: Vector };
  bitmap: { words: number[]; bits: number };
}

/** A place for a chart, with its data. `label` describes it to someone who cannot see it. */
export function chart<Kind extends keyof Charts>(kind: Kind, label: string, data: Charts[Kind]): Markup {
  const rounded = (_key: string, value: unknown) =>
    typeof value === "number" && !Number.isInteger(value)
      ? Number(Math.abs(value) < 1000 ? value.toPrecision(5) : value.toFixed(1))
      : value;
  // With no "<" in it, no text can end the element.
  const json = new Markup(JSON.stringify(data, rounded).replaceAll("<", "\\u003c"));
  return markup`<div class="chart" data-chart="${kind}" data-label="${label}"><script type="application/json">${json}</script></div>`;
}
