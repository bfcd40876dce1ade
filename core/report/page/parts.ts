import type { Status, Verdict } from "../document.ts";
import { Markup, markup, type Content } from "../markup.ts";
import { STYLE } from "./style.ts";

/** A status in words as well as in colour. */
export function pill(status: Status | Verdict, text: string = status): Markup {
  return markup`<span class="pill ${status}">${text}</span>`;
}

/** Labelled values; empty ones are left out. */
export function definitions(entries: [label: string, value: Content][]): Markup {
  return markup`<dl>${entries.map(([label, value]) => value && markup`<dt>${label}</dt><dd>${value}</dd>`)}</dl>`;
}

/** A table whose first cells head their rows; empty columns are left out. */
export function table(head: Content[], rows: Content[][]): Markup {
  const used = (cells: Content[]) => cells.filter((_, column) => rows.some((row) => row[column]));
  const body = rows
    .map(used)
    .map(
      ([first, ...rest]) =>
        markup`<tr><th scope="row">${first}</th>${rest.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`,
    );
  const titles = used(head).map((title) => markup`<th scope="col">${title}</th>`);
  return markup`<div class="scroll"><table><thead><tr>${titles}</tr></thead><tbody>${body}</tbody></table></div>`;
}

/** A whole page. Its policy forbids every request, and every script but the one with `scriptHash`. */
export function htmlPage(title: string, body: Content, scriptHash?: string): string {
  const scripts = scriptHash ? `; script-src 'sha256-${scriptHash}'` : "";
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${`default-src 'none'; img-src data:; style-src 'unsafe-inline'${scripts}`}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · rngcrush</title>
<link rel="icon" href="data:,">
<style>${new Markup(STYLE)}</style>
</head>
<body>
${body}
</body>
</html>
`.text;
}
