export function svg(tag: string, attributes: Record<string, string | number>, ...children: (Node | string)[]) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** Few points can be large; thousands must be fine for a pattern to show. */
export function dotRadius(count: number): number {
  return Math.max(0.9, Math.min(3, 30 / Math.sqrt(count)));
}
