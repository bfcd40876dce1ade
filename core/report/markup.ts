import { printable, printableLines } from "../format.ts";

/** XML or HTML that is safe to emit. Anything else that `markup` is given is escaped. */
export class Markup {
  constructor(readonly text: string) {}
}

export type Content = Markup | string | number | false | undefined | Content[];

/** As `printable`, and without the code points that XML forbids even as references. */
export function xmlText(text: string, { lines = false } = {}): string {
  return (lines ? printableLines : printable)(text).replace(/[\p{Cs}\ufffe\uffff]/gu, "\ufffd");
}

const ENTITIES: Record<string, string> = { "&": "amp", "<": "lt", ">": "gt", '"': "quot", "'": "apos" };

function render(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (Array.isArray(content)) return content.map(render).join("");
  if (content === false || content === undefined) return "";
  return xmlText(String(content), { lines: true }).replace(/[&<>"']/g, (sign) => `&${ENTITIES[sign]};`);
}

/** A template whose values stay text, in an element or in a quoted attribute. */
export function markup(parts: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(parts.reduce((text, part, i) => text + render(values[i - 1]) + part));
}
