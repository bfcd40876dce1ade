import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { start } from "../../../test/support/draws.ts";
import digitTable from "./index.ts";

const folder = mkdtempSync(join(tmpdir(), "digit-table-"));
afterAll(() => rmSync(folder, { recursive: true }));

function open(text: string, given = {}) {
  const file = join(folder, "table.txt");
  writeFileSync(file, text);
  return start(digitTable, 0, { file, ...given });
}

test("reads groups across spaces and lines, drops a last short one, and never wraps", () => {
  const table = open("\ufeff# Page 1\r\n10097 32533\r\n76520, 13586\n", { digits: 3 });
  expect(table.numbers(2)).toEqual([100, 973]);
  expect(table.numbers(9)).toEqual([253, 376, 520, 135]);
  expect(table.numbers(9)).toEqual([]);
});

test("drops row labels, and reads numbers beyond 2^53", () => {
  const table = open("00000  10097 32533\n00001  76520 13586\n", { digits: 19, labels: 1 });
  expect(table.take(2)).toEqual([1009732533765201358n]);
});

test("skips, but not past the end, and goes back to a saved place", () => {
  const table = open("0123456789", { digits: 2 });
  table.skip(2n);
  const place = table.save();
  table.skip(2n ** 70n);
  expect(table.numbers(1)).toEqual([]);
  table.restore(place);
  expect(table.numbers(9)).toEqual([45, 67, 89]);
});

test("says what is wrong with a file", () => {
  expect(() => open("123\n0.45")).toThrow('line 2: "." is not a digit');
  expect(() => start(digitTable, 0, { file: join(folder, "absent") })).toThrow("no such file");
  expect(() => start(digitTable, 0, { file: folder })).toThrow("not a regular file");
});
