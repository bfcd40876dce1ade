import type { Charts } from "../chart.ts";
import { bitmap } from "./bitmap.ts";
import { amounts, classes, deviations, law, pairs, readings, uniformity, type Size } from "./plots.ts";
import { triples } from "./triples.ts";

type Painters = { [Kind in keyof Charts]: (data: Charts[Kind], size: Size) => Element };
const painters: Painters = { amounts, classes, deviations, law, readings, uniformity, pairs, triples, bitmap };

const rows = [...document.querySelectorAll<HTMLDetailsElement>("details.result")];
const paintedAt = new Map<HTMLElement, number>();

/** About the width of a page of A4 or Letter. A page is laid out for paper only after the last chance to draw. */
const PAPER = 680;
let isPrinting = false;

function paperWidth(place: HTMLElement): number {
  const across = place.closest("#pictures") ? 3 : Math.min(2, place.closest(".figures")!.childElementCount);
  return place.dataset.chart === "readings" ? PAPER : PAPER / across;
}

/** Draws a chart at its real width, so that its text keeps its size on a phone. */
function paint<Kind extends keyof Charts>(place: HTMLElement): void {
  if (place.closest("details:not([open]), [hidden]")) return;
  const kind = place.dataset.chart as Kind;
  const width = isPrinting ? paperWidth(place) : place.clientWidth;
  const before = paintedAt.get(place);
  // The cube scales by itself, and would lose its angle.
  if (width === 0 || before === width || (before && kind === "triples")) return;
  paintedAt.set(place, width);
  const script = place.firstElementChild!;
  const height = place.closest("#pictures") ? width : 200;
  const picture = painters[kind](JSON.parse(script.textContent!), { width, height });
  const image = picture.querySelector(".cube") ?? picture;
  image.setAttribute("role", "img");
  image.setAttribute("aria-label", place.dataset.label!);
  place.replaceChildren(script, picture);
}

function paintWithin(root: ParentNode): void {
  root.querySelectorAll<HTMLElement>(".chart").forEach(paint);
}

function openRow(hash: string): void {
  const row = rows.find(({ id }) => `#${id}` === hash);
  if (row) Object.assign(row, { open: true, hidden: false });
}

function connectTools(tools: HTMLElement): void {
  const filter = tools.querySelector("input")!;
  const button = tools.querySelector("button")!;
  const visible = () => rows.filter((row) => !row.hidden);
  const allOpen = () => visible().length > 0 && visible().every((row) => row.open);
  const relabel = () => (button.textContent = allOpen() ? "Close all" : "Open all");
  filter.addEventListener("input", () => {
    const wanted = filter.value.trim().toLowerCase();
    for (const row of rows)
      row.hidden = !row.querySelector("summary")!.textContent!.toLowerCase().includes(wanted);
    document.querySelector<HTMLElement>(".no-match")!.hidden = visible().length > 0;
    relabel();
    paintWithin(document);
  });
  button.addEventListener("click", () => {
    const open = !allOpen();
    for (const row of visible()) row.open = open;
  });
  for (const row of rows) row.addEventListener("toggle", relabel);
  tools.hidden = false;
}

const linked = [...document.querySelectorAll<HTMLAnchorElement>("#diagnosis a")];
for (const link of linked) link.addEventListener("click", () => openRow(link.hash));
for (const row of rows) row.addEventListener("toggle", () => paintWithin(row));
document.querySelectorAll<HTMLElement>(".tools").forEach(connectTools);

// Paper cannot be opened: it gets the tests that the diagnosis rests on, beside those that the reader has opened.
addEventListener("beforeprint", () => {
  const closed = rows.filter((row) => !row.open);
  for (const { hash } of linked) openRow(hash);
  isPrinting = true;
  paintWithin(document);
  const restore = () => {
    isPrinting = false;
    for (const row of closed) row.open = false;
    paintWithin(document);
  };
  addEventListener("afterprint", restore, { once: true });
});
addEventListener("resize", () => paintWithin(document));
addEventListener("hashchange", () => openRow(location.hash));
openRow(location.hash);
paintWithin(document);
