import type { Charts } from "../chart.ts";
import type { Vector } from "../planes.ts";
import { dotRadius, svg } from "./svg.ts";
import { openingView, projector, type View } from "./view.ts";

/** The picture is 340 by 312 units, and the cube's edge as long as lets it turn inside. */
const EDGE = 190;
const CORNERS = Array.from({ length: 8 }, (_, i): Vector => [i & 1, (i >> 1) & 1, i >> 2]);
const EDGES = CORNERS.flatMap((from, i) =>
  [1, 2, 4].flatMap((axis) => (i & axis ? [] : [[from, CORNERS[i | axis]]])),
);
const AXIS_LABELS: Record<string, Vector> = {
  x: [1.07, -0.03, -0.03],
  y: [-0.03, 1.07, -0.03],
  z: [-0.03, -0.03, 1.07],
};
const ARROWS: Record<string, [turn: number, tilt: number]> = {
  ArrowLeft: [2, 0],
  ArrowRight: [-2, 0],
  ArrowUp: [0, -2],
  ArrowDown: [0, 2],
};

/** Successive triples in a cube that turns by dragging, by the arrow keys and by two sliders. */
export function triples({ values, normal }: Charts["triples"]): Element {
  const frame = svg("path", { fill: "none", stroke: "var(--muted)", "stroke-opacity": 0.55 });
  const width = 1.7 * dotRadius(values.length);
  const points = svg("path", {
    class: "points",
    stroke: "var(--data)",
    "stroke-width": width,
    "stroke-linecap": "round",
  });
  const labels = svg("g", { fill: "var(--muted)", "font-size": 12, "text-anchor": "middle" });
  const cube = svg("svg", { class: "cube", viewBox: "-170 -156 340 312", tabindex: 0 }, frame, points, labels);
  cube.append(svg("title", {}, "Drag, or press the arrow keys, to turn the cube"));
  const opening = openingView(normal);
  let view = opening;

  const turn = slider("Turn", 0, 360, (degrees) => show({ ...view, turn: degrees }));
  const tilt = slider("Tilt", -90, 90, (degrees) => show({ ...view, tilt: degrees }));
  const reset = Object.assign(document.createElement("button"), { type: "button", textContent: "Reset" });
  reset.addEventListener("click", () => show(opening));

  function show(next: View): void {
    view = next;
    turn.input.valueAsNumber = view.turn;
    tilt.input.valueAsNumber = view.tilt;
    const project = projector(view);
    const at = (point: Vector) => {
      const [right, up] = project(...point);
      return [(EDGE * right).toFixed(1), (-EDGE * up).toFixed(1)];
    };
    frame.setAttribute("d", EDGES.map(([from, to]) => `M${at(from)}L${at(to)}`).join(""));
    const dots = values.slice(2).map((z, i) => `M${at([values[i], values[i + 1], z])}h0`);
    points.setAttribute("d", dots.join(""));
    const names = Object.entries(AXIS_LABELS).map(([name, point]) => {
      const [x, y] = at(point);
      return svg("text", { x, y, dy: 4 }, name);
    });
    labels.replaceChildren(...names);
  }

  const nudge = (across: number, down: number) =>
    show({ turn: (view.turn + across + 3600) % 360, tilt: Math.max(-90, Math.min(90, view.tilt + down)) });
  cube.addEventListener("keydown", (event) => {
    if (!Object.hasOwn(ARROWS, event.key)) return;
    event.preventDefault();
    nudge(...ARROWS[event.key]);
  });
  cube.addEventListener("pointerdown", ({ pointerId }) => cube.setPointerCapture(pointerId));
  cube.addEventListener("pointermove", ({ pointerId, movementX, movementY }) => {
    if (cube.hasPointerCapture(pointerId)) nudge(-movementX / 2, movementY / 2);
  });
  show(opening);

  const controls = Object.assign(document.createElement("div"), { className: "turning" });
  controls.append(turn.label, tilt.label, reset);
  const whole = document.createElement("div");
  whole.append(cube, controls);
  return whole;
}

function slider(name: string, min: number, max: number, onMove: (value: number) => void) {
  const input = Object.assign(document.createElement("input"), { type: "range", min, max });
  input.addEventListener("input", () => onMove(input.valueAsNumber));
  const label = document.createElement("label");
  label.append(name, input);
  return { label, input };
}
