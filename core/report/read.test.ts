import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import schema from "../../schemas/result.schema.json";
import { documentOf, result, scratchFolder } from "../../test/support/documents.ts";
import { readResult } from "./read.ts";

const document = documentOf("fail", [result("a", "pass"), result("größe", "fail")]);
const json = JSON.stringify(document, null, 2);
const changed = (fields) => JSON.stringify({ ...document, ...fields });

function read(content) {
  const path = join(scratchFolder(), "result.json");
  writeFileSync(path, content);
  return readResult(path);
}

test.each([
  ["UTF-8 with a byte-order mark and CRLF", `\ufeff${json.replaceAll("\n", "\r\n")}`],
  ["UTF-16, as PowerShell writes it", Buffer.from(`\ufeff${json}`, "utf16le")],
  ["UTF-16 with no mark", Buffer.from(json, "utf16le")],
  ["big-endian UTF-16", Buffer.from(`\ufeff${json}`, "utf16le").swap16()],
])("reads %s", async (_, content) => {
  expect(await read(content)).toEqual(document);
});

test("reads a file with fields that a later release added", async () => {
  expect(await read(changed({ host: "ci" }))).toMatchObject(document);
});

test.each([
  ["", "result.json is empty"],
  ["<testsuites/>", "result.json is not JSON"],
  ["null", "is not an rngcrush result"],
  ["[1, 2]", "is not an rngcrush result"],
  ['{ "schemaVersion": 1, "name": "mine", "tests": [] }', "is a battery, not a result"],
  ['{ "reportFormat": "CTRF" }', "is a CTRF report"],
  [json.slice(0, 500), "its JSON is cut short"],
  [json.replace('"fail",', '"fail"'), "is damaged at line 4"],
  [json.replace("0.25", "NaN"), /is damaged.*: it is not valid JSON \(.*NaN.*\)\.$/],
  [Buffer.from(json, "latin1"), "it is not whole UTF-8 or UTF-16 text"],
  ['{ "schemaVersion": 2 }', "is from a newer rngcrush: its schemaVersion is 2"],
  [changed({ results: undefined }), "is damaged: results is missing"],
  [changed({ verdict: "ok" }), 'verdict must be "pass" or "fail" or "error" or "incomplete" (got "ok")'],
  [json.replace('"p": 0.25', '"p": null'), "results[0].statistics[0].p must be number (got null)"],
  [
    changed({ results: [result("a", "pass", { bySeed: [{ seed: "1" }] })] }),
    /results\[0\].bySeed\[0\].\w+ is missing/,
  ],
  [changed({ results: [result("a", "pass"), result("a", "fail")] }), 'two results have the id "a"'],
])("refuses bad file %#", async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test("names a file that is not there", async () => {
  await expect(readResult("absent.json")).rejects.toThrow("cannot read absent.json: no such file or folder.");
});

test("the schema is what the types give today", () => {
  const args = ["--import", "tsx", "scripts/result-schema.ts", "--check"];
  expect(spawnSync(process.execPath, args, { encoding: "utf8" })).toMatchObject({ status: 0 });
});

test("the schema describes every field", () => {
  const undescribed = (node) =>
    typeof node !== "object"
      ? []
      : [
          ...Object.keys(node.properties ?? {}).filter((field) => !node.properties[field].description),
          ...Object.values(node).flatMap(undescribed),
        ];
  expect(undescribed(schema)).toEqual([]);
});
