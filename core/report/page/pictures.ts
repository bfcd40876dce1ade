import { formatCount, printable } from "../../format.ts";
import { midP } from "../../verdict/uniformity.ts";
import type { ResultDocument } from "../document.ts";
import { markup, type Content, type Markup } from "../markup.ts";
import { formatP } from "../numbers.ts";
import { plural } from "../phrases.ts";
import { chart } from "./chart.ts";
import { findPlanes, type Planes } from "./planes.ts";
import { autocorrelations, bitBias, claimedBits, decodeSample } from "./sample.ts";
import { BAND, figure, shadeOf } from "./statistic-charts.ts";

const BITMAP_VALUES = 512;
const MOST_LAGS = 40;
const MOST_POINTS = 1000;

export function pictures(document: ResultDocument): Content {
  const words = decodeSample(document.sample);
  const figures = [
    uniformity(document),
    words.length >= 4 ? streamFigures(words, document.source.levels) : [],
  ].flat();
  if (figures.length === 0) return undefined;
  const drawn = words.length >= 4 && `The stream is drawn from its first ${formatCount(words.length)} values. `;
  return markup`<section id="pictures">
<h2>Pictures</h2>
<p class="aside">${drawn}A picture can show a flaw, but only the tests decide: most flaws are too fine to see.</p>
<noscript><p class="note">The charts need JavaScript. Everything else on this page is here without it.</p></noscript>
<div class="figures three">${figures}</div>
</section>`;
}

function uniformity({ results }: ResultDocument): Markup[] {
  const readings = results.flatMap((result) =>
    (result.bySeed ?? [result]).flatMap((reading) =>
      reading.statistics.map((statistic) => ({ statistic, reading, id: result.id })),
    ),
  );
  const uniform = readings
    .filter(({ statistic }) => statistic.shape !== "bound")
    .map((each) => ({ ...each, p: each.statistic.shape === "discrete" ? midP(each.statistic) : each.statistic.p }))
    .sort((a, b) => a.p - b.p);
  if (uniform.length === 0) return [];
  const shown = Math.min(MOST_POINTS, uniform.length);
  const points = Array.from({ length: shown }, (_, i) => {
    const { statistic, reading, id, p } = uniform[Math.round((i * (uniform.length - 1)) / Math.max(1, shown - 1))];
    const title = printable(`${id}, ${statistic.name}: ${formatP(statistic)}`);
    return { p, status: shadeOf(statistic, reading), title };
  });
  const omitted = readings.length - uniform.length;
  const caption =
    `${plural(uniform.length, "p-value")}, in order. A sound source’s lie near the diagonal.` +
    (omitted > 0 ? ` Left out: ${formatCount(omitted)} for which p is only a bound.` : "");
  return [figure("p-values against uniform", chart("uniformity", "Sorted p-values", { points }), caption)];
}

function streamFigures(words: Uint32Array, levels: number): Markup[] {
  const values = Array.from(words, (word) => Number((word / 2 ** 32).toFixed(4)));
  const grid = levels <= 128 ? ` With ${levels} possible values, the points keep to a grid.` : "";
  const planes = findPlanes(words, levels);
  const bits = claimedBits(levels);
  const first = Array.from(words.subarray(0, BITMAP_VALUES));
  const bias = bitBias(words, levels);
  const correlations = autocorrelations(words, Math.min(MOST_LAGS, words.length >> 2));
  const bars = (label: string, heights: number[], band: number, x: string, y: string) =>
    chart("deviations", label, { labels: heights.map((_, i) => `${i + 1}`), values: heights, band, x, y });
  const band = BAND / Math.sqrt(words.length);
  return [
    figure(
      "Successive pairs",
      chart("pairs", "Each value against the next", { values }),
      `Each value against the next. A sound source fills the square evenly.${grid}`,
    ),
    figure(
      "Successive triples",
      chart("triples", "Successive triples in a cube", { values, normal: planes?.normal }),
      planes ? planesCaption(planes) : `A search of these triples found no widely spaced planes.${grid}`,
    ),
    figure(
      "Bitmap",
      chart("bitmap", "The bits of the first values", { words: first, bits }),
      `A column for each of ${formatCount(first.length)} values, its ${plural(bits, "bit")} from the top down. ` +
        "A stripe is a bit that sticks or repeats.",
    ),
    figure(
      "Bias by bit",
      bars("Excess of ones in each bit", bias, BAND, "bit, from the most significant", "standard deviations"),
      "The excess of ones in each bit. A sound source seldom leaves the band.",
    ),
    correlations.length === 0
      ? figure("Autocorrelations", markup`<p class="aside">There are none to draw: every value is the same.</p>`)
      : figure(
          "Autocorrelations",
          bars("Autocorrelation at each lag", correlations, band, "lag", "correlation"),
          "Each value against later ones. A sound source seldom leaves the band.",
        ),
  ];
}

function planesCaption({ normal, strength, count }: Planes): Markup {
  const terms = normal.flatMap((factor, i) => {
    const size = Math.abs(factor) === 1 ? "" : Math.abs(factor);
    return factor === 0 ? [] : `${factor < 0 ? "−" : "+"} ${size}${"xyz"[i]}`;
  });
  const sum = terms.join(" ").replace(/^\+ /, "").replace(/^− /, "−");
  const verb = strength > 0.999 ? "lie on" : "crowd near";
  const claim = `These triples ${verb} ${plural(count, count === 1 ? "plane" : "parallel plane")}`;
  return markup`<strong>${claim}</strong>, where ${sum} is constant. The cube opens at the angle that shows it.`;
}
