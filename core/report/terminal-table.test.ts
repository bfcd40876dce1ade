import { expect, test } from "vitest";
import { plainTable } from "./terminal-table.ts";

test.each([3, 64, 65, 500])("the columns of %i rows line up from first to last", (count) => {
  const rows = Array.from({ length: count }, (_, i) => [
    "x".repeat(1 + (i >> 4)),
    i % 3 ? String(i ** 3) : "",
    "end",
  ]);
  const [first, second] = [0, 1].map((column) => Math.max(...rows.map((row) => row[column].length)));
  const plain = rows.map(([a, b, c]) => `${a.padEnd(first)}  ${b.padStart(second)}  ${c}`);
  expect(plainTable(rows, ["left", "right", "left"]).split("\n")).toEqual(plain);
});
