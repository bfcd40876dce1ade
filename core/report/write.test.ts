import { lstatSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { documentOf, result, scratchFolder } from "../../test/support/documents.ts";
import { checkReportPaths, writeReports } from "./write.ts";

const document = documentOf("pass", [result("a", "pass")]);

test.each([
  ["report.txt", "must end in .ctrf.json, .json, .xml, .md, .svg or .html"],
  ["missing/report.xml", "missing does not exist"],
  ["folder.json", "it is a folder"],
  ["file/report.xml", /not a folder|does not exist/],
  [`${"x".repeat(300)}.xml`, "the name is too long"],
])("refuses %s before a run", (path, message) => {
  const folder = scratchFolder();
  mkdirSync(join(folder, "folder.json"));
  writeFileSync(join(folder, "file"), "");
  expect(() => checkReportPaths([join(folder, path)])).toThrow(message);
});

test("refuses to write over an input, by whatever name", () => {
  const folder = scratchFolder();
  const [battery, link] = [join(folder, "mine.json"), join(folder, "link.json")];
  writeFileSync(battery, "{}");
  symlinkSync(battery, link);
  expect(() => checkReportPaths([link], [battery])).toThrow("it is an input of this command");
});

test("checking leaves nothing behind, and an old report as it was", () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "old.md"), "old");
  checkReportPaths([join(folder, "new.XML"), join(folder, "old.md")]);
  expect(readdirSync(folder)).toEqual(["old.md"]);
  expect(readFileSync(join(folder, "old.md"), "utf8")).toBe("old");
});

test("writes none of the reports when one cannot be written", async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "old.json"), "old");
  const paths = ["old.json", "new.md", "gone/last.xml"].map((path) => join(folder, path));
  await expect(writeReports(document, paths)).rejects.toThrow("last.xml: no such file or folder");
  expect(readdirSync(folder)).toEqual(["old.json"]);
  expect(readFileSync(paths[0], "utf8")).toBe("old");
});

test("writes through a symbolic link", async () => {
  const folder = scratchFolder();
  const [real, link] = [join(folder, "real.json"), join(folder, "link.json")];
  writeFileSync(real, "old");
  symlinkSync(real, link);
  await writeReports(document, [link]);
  expect(lstatSync(link).isSymbolicLink()).toBe(true);
  expect(JSON.parse(readFileSync(real, "utf8"))).toEqual(document);
});
