import type { Charts } from "../chart.ts";
import { svg } from "./svg.ts";

/** Time runs across and bits run down, in as many strips as make the picture about square. */
export function bitmap({ words, bits }: Charts["bitmap"]): Element {
  const gap = Math.ceil(bits / 12);
  const strips = Math.max(1, Math.floor(Math.sqrt(words.length / (bits + gap)) + 0.5));
  const columns = Math.ceil(words.length / strips);
  let [ground, ones] = ["", ""];
  words.forEach((word, i) => {
    const [x, top] = [i % columns, Math.floor(i / columns) * (bits + gap)];
    ground += `M${x} ${top}h1v${bits}h-1z`;
    for (let bit = 0; bit < bits; bit++) if ((word << bit) >>> 31) ones += `M${x} ${top + bit}h1v1h-1z`;
  });
  const viewBox = `0 0 ${columns} ${strips * (bits + gap) - gap}`;
  return svg(
    "svg",
    { viewBox, preserveAspectRatio: "none", "shape-rendering": "crispEdges", style: "aspect-ratio: 1" },
    svg("path", { d: ground, fill: "var(--data)", "fill-opacity": 0.12 }),
    svg("path", { d: ones, fill: "var(--data)" }),
  );
}
