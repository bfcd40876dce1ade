import { tailDistance } from "./tail-scale.ts";

/** Where a tail of 10^decades stands on a gauge, from its left and from its right end. */
const stop = (decades: number, side: 1 | -1) => `${(50 + side * 50 * tailDistance(decades)).toFixed(1)}%`;

export const STYLE = `
:root {
  color-scheme: light; --paper: #fff; --panel: #f6f7f9; --line: #dcdfe4; --ink: #1b1f24; --muted: #59626d;
  --data: #2b62b8; --pass: #17703a; --fail: #c0212d; --suspect: #8a5a00; --error: #7a3fc4;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    color-scheme: dark; --paper: #111418; --panel: #1a1e24; --line: #323842; --ink: #e6e9ed; --muted: #9ba5b1;
    --data: #7db1ff; --pass: #58c77b; --fail: #ff8087; --suspect: #e3b341; --error: #c49bff;
  }
}
.pass, .better { --tone: var(--pass) } .fail { --tone: var(--fail) } .error { --tone: var(--error) }
.suspect, .incomplete { --tone: var(--suspect) } .skipped { --tone: var(--muted) }

* { box-sizing: border-box }
[hidden] { display: none !important }
:focus-visible { outline: 2px solid var(--data); outline-offset: 2px }
body {
  margin: 0; background: var(--paper); color: var(--ink); overflow-wrap: anywhere;
  font: 15px/1.5 -apple-system, BlinkMacSystemFont, "Segoe UI", Roboto, Helvetica, Arial, sans-serif;
  font-variant-numeric: tabular-nums; print-color-adjust: exact;
}
main { max-width: 1120px; margin: auto; padding: 28px 24px 56px }
section { margin-top: 32px }
h1, h2, h3, p, figure, dl, dd, ol, ul { margin: 0 }
h2 { font-size: 19px; margin-bottom: 8px }
h3 { font-size: 14px }
a { color: var(--data) }
b, strong, h3, th { font-weight: 600 }
small { display: block; font-size: 13px; font-weight: 400; color: var(--muted) }
code { font: 13px ui-monospace, Menlo, Consolas, "Liberation Mono", monospace }
#run code { user-select: all }
button, input[type=search] {
  font: inherit; font-size: 13px; padding: 4px 10px; color: inherit; background: var(--paper);
  border: 1px solid var(--line); border-radius: 6px;
}
button { cursor: pointer; white-space: nowrap }
button:hover { background: var(--panel) }
.aside, figcaption { font-size: 13px; color: var(--muted) }
figcaption strong { color: var(--ink) }
.number { font-size: 12px; font-weight: 400; color: var(--muted); white-space: nowrap }
.ink:not(.pass) { color: var(--tone) }
.ink, .whole { white-space: nowrap }
.pill {
  display: inline-block; padding: 1px 9px; border-radius: 10px; font-size: 12px; font-weight: 600; white-space: nowrap;
  color: var(--tone); background: color-mix(in srgb, var(--tone) 12%, transparent);
}

header { padding: 18px 22px 20px; border-radius: 10px; background: color-mix(in srgb, var(--tone) 8%, transparent) }
.eyebrow { font-size: 13px; color: var(--muted) }
.eyebrow b { margin-right: 8px; color: var(--ink) }
h1 { display: flex; flex-wrap: wrap; align-items: center; gap: 4px 14px; margin: 8px 0; font-size: 28px; line-height: 1.25 }
.verdict {
  padding: 3px 12px; border-radius: 6px; font-size: 20px; letter-spacing: .04em; text-transform: uppercase;
  color: var(--paper); background: var(--tone);
}
.lead { font-size: 17px }
.note { margin-top: 12px; padding: 2px 12px; border-left: 3px solid var(--suspect) }
.advice { margin-top: 14px; max-width: 90ch }
#diagnosis ol { display: grid; grid-template-columns: fit-content(25%) minmax(0, 88ch); gap: 12px 24px; padding: 0 }
#diagnosis li { display: grid; grid-column: 1 / -1; grid-template-columns: subgrid }
#diagnosis a { align-self: start; justify-self: start }
#diagnosis small { font-size: 14px }
#diagnosis .advice { padding-top: 12px; max-width: none; border-top: 1px solid var(--line) }

.bar { display: flex; flex-wrap: wrap; align-items: center; gap: 8px 14px; margin-bottom: 10px }
.bar h2 { margin: 0 }
.tally, .tools { display: flex; flex-wrap: wrap; gap: 6px }
.tools { margin-left: auto }
.results { margin-bottom: 8px; border: 1px solid var(--line); border-radius: 10px; overflow: clip }
.result { border-top: 1px solid var(--line) }
.no-match { padding: 12px }
.row {
  position: relative; display: grid; align-items: center; gap: 0 16px; padding: 7px 16px 7px 34px; line-height: 1.35;
  grid-template-columns: 68px minmax(0, 5fr) minmax(0, 3fr) 140px 140px;
}
.row.head, .head .statistic { font-size: 12px; color: var(--muted); background: var(--panel) }
summary { cursor: pointer; list-style: none }
summary::-webkit-details-marker { display: none }
summary:hover, [open] > summary { background: var(--panel) }
summary:focus-visible { outline-offset: -2px }
summary::before {
  content: ""; position: absolute; left: 14px; top: calc(50% - 4px); width: 7px; height: 7px; rotate: -45deg;
  border: solid var(--muted); border-width: 0 1.5px 1.5px 0;
}
[open] > summary::before { rotate: 45deg }
.row .pill { justify-self: start }
.statistic, .instead { font-size: 13px; color: var(--muted) }
.statistic b { font-weight: 400; color: var(--ink); white-space: nowrap }
.instead { grid-column: 3 / -1; display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 2; overflow: hidden }
.p { text-align: right; white-space: nowrap }
.result:not(.pass) .p { font-weight: 600; color: var(--tone) }
.ends, .gauge { margin-left: 8px }
.ends { display: flex; justify-content: space-between }
.gauge {
  --bad: color-mix(in srgb, var(--fail) 35%, transparent); --odd: color-mix(in srgb, var(--suspect) 28%, transparent);
  position: relative; height: 4px; border-radius: 2px;
  background: linear-gradient(90deg, var(--bad) ${stop(-10, -1)}, var(--odd) 0 ${stop(-3, -1)},
    var(--line) 0 ${stop(-3, 1)}, var(--odd) 0 ${stop(-10, 1)}, var(--bad) 0);
}
.exact .head :nth-child(n + 3) { visibility: hidden }
.at-alpha .gauge { background: var(--line) }
.gauge i { position: absolute; top: -3px; width: 10px; height: 10px; margin-left: -5px; border-radius: 50%; background: var(--tone) }
.body { padding: 2px 20px 20px 34px; font-size: 14px }
.body > * { margin-top: 14px }
.body > h3 + * { margin-top: 4px }
.grounds { padding-left: 12px; border-left: 3px solid var(--tone); white-space: pre-line }
.notes { padding-left: 18px }

dl { display: grid; grid-template-columns: fit-content(35%) minmax(0, 1fr); gap: 3px 20px; font-size: 14px }
dt { color: var(--muted) }
.scroll { overflow-x: auto }
table { border-collapse: collapse; font-size: 14px; overflow-wrap: normal }
th, td { padding: 5px 28px 5px 0; text-align: left; vertical-align: baseline; border-bottom: 1px solid var(--line) }
:is(th, td):last-child { padding-right: 0 }
thead th { font-size: 12px; font-weight: 400; color: var(--muted) }
tbody th { font-weight: 400 }
.across :is(th, td) { padding-right: 8px; font-size: 12px; white-space: nowrap }
.comparison table { width: 100%; margin-bottom: 8px }
.comparison :is(th, td) { padding-block: 8px }
.comparison thead b { font-size: 14px; color: var(--ink) }
.comparison td { white-space: nowrap }

.figures { display: grid; gap: 24px 28px }
.two { grid-template-columns: repeat(auto-fit, minmax(40%, 1fr)) }
.three { grid-template-columns: repeat(3, minmax(0, 1fr)); margin-top: 16px }
figure:has(> [data-chart=readings]), figure:has(> [data-chart=readings]) + figure:last-child { grid-column: 1 / -1 }
figure { min-width: 0; break-inside: avoid }
.chart { margin: 6px 0 4px }
.chart svg { display: block; width: 100%; height: auto; overflow: visible; font-family: inherit }
.cube { cursor: grab; touch-action: pan-y; user-select: none; border-radius: 6px }
.cube:active { cursor: grabbing }
.turning { display: flex; align-items: center; gap: 10px; font-size: 12px; color: var(--muted) }
.turning label { display: flex; flex: 1; align-items: center; gap: 4px; min-width: 0; white-space: nowrap }
.turning input { width: 100%; min-width: 0; accent-color: var(--data) }

@media screen and (max-width: 860px) {
  .three { grid-template-columns: repeat(2, minmax(0, 1fr)) }
  .row { grid-template-columns: 68px minmax(0, 3fr) minmax(0, 2fr) 140px }
  .gauge, .ends { display: none }
}
@media screen and (max-width: 600px) {
  main { padding: 12px 12px 40px }
  header { padding: 14px 16px }
  h1 { font-size: 22px }
  .verdict, .lead { font-size: 16px }
  #diagnosis ol { grid-template-columns: minmax(0, 1fr); column-gap: 0 }
  .two, .three { grid-template-columns: minmax(0, 1fr) }
  .tools { width: 100% }
  .tools input { flex: 1; font-size: 16px }
  .row { grid-template-columns: 62px minmax(0, 1fr) auto; gap: 0 8px; padding: 10px 12px 10px 28px; font-size: 14px }
  summary::before { left: 10px }
  .p { font-size: 13px }
  .statistic, .test small { display: none }
  .instead { grid-column: 2 / -1 }
  .body { padding: 0 12px 16px }
  th, td { padding-right: 14px }
  .body > dl { grid-template-columns: minmax(0, 1fr); gap: 0 }
  .body > dl > dd { margin-bottom: 6px }
  .comparison :is(th, td) { padding-right: 8px; font-size: 13px }
  .comparison thead small { font-size: 11px }
  .comparison tbody small { display: none }
  .comparison .whole { display: block }
}
@media print {
  body { font-size: 13px }
  main { max-width: none; padding: 0 }
  .tools, .turning, summary::before { display: none }
  .row { grid-template-columns: 62px minmax(0, 5fr) minmax(0, 4fr) 120px 80px; padding: 4px 12px; break-inside: avoid }
  .body { padding-inline: 12px }
  small, .aside, figcaption, .statistic, .instead { font-size: 11px }
  dl, table, .body, #diagnosis small { font-size: 12px }
  h2, .bar, [open] > summary { break-after: avoid }
  #pictures, #run, tr { break-inside: avoid }
  .scroll { overflow: visible }
}
`;
