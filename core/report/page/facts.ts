import type { Fact } from "../../plugin/test.ts";
import { markup, type Content } from "../markup.ts";
import { formatValue } from "../numbers.ts";
import { factText } from "../phrases.ts";
import { definitions, table } from "./parts.ts";

type Facts = Record<string, Fact>;

/** A narrow table of this many rows is laid on its side. */
const LONG = 12;

const isRecord = (fact: Fact): fact is Facts => fact !== null && typeof fact === "object" && !Array.isArray(fact);
/** How a search says that it found nothing. */
export const isNothing = (fact: Fact) => fact === null || (Array.isArray(fact) && fact.length === 0);
const cell = (fact: Fact) =>
  isNothing(fact)
    ? "none"
    : typeof fact === "number" && !Number.isInteger(fact)
      ? formatValue(fact)
      : factText(fact);

/** A plugin's exact findings, as tables where they have that shape. */
export function factView(fact: Fact): Content {
  if (isRecord(fact)) return recordView(fact);
  if (!Array.isArray(fact) || fact.length === 0 || !fact.every(isRecord)) return cell(fact);
  const columns = [...new Set(fact.flatMap(Object.keys))];
  const rows = fact.map((row) => columns.map((column) => Object.hasOwn(row, column) && cell(row[column])));
  if (rows.length < LONG || columns.length < 2 || columns.length > 3) return table(columns, rows);
  const [head, ...across] = columns.map((column, i) => [column, ...rows.map((row) => row[i])]);
  return markup`<div class="across">${table(head, across)}</div>`;
}

/** Lists that are all of one length, such as a figure for each dimension, are taken for the columns of a table. */
function recordView(facts: Facts): Content {
  const entries = Object.entries(facts);
  const lists = entries.filter(
    (entry): entry is [string, Fact[]] => Array.isArray(entry[1]) && !entry[1].some(isRecord),
  );
  const length = lists[0]?.[1].length;
  const areColumns = lists.length > 1 && length > 1 && lists.every(([, list]) => list.length === length);
  const names = areColumns ? lists.map(([name]) => name) : [];
  const others = entries.filter(([name]) => !names.includes(name));
  const rows = areColumns && Array.from({ length }, (_, i) => lists.map(([, list]) => cell(list[i])));
  return markup`${definitions(others.map(([name, value]) => [name, factView(value)]))}${rows && table(names, rows)}`;
}
