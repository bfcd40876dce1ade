import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { generatorConformance, testConformance } from "@rngcrush/core/testing";
import { afterAll, describe, expect, test } from "vitest";
import { pluginFolders } from "../scripts/workspaces.ts";
import { reference } from "./support/testu01.ts";

const load = async (name) => (await import(name)).default;
const register = (suite) => suite.forEach(({ name, run }) => test(name, run));
const pcg32 = await load("@rngcrush/generator-pcg32");

const folder = mkdtempSync(join(tmpdir(), "rngcrush-"));
const digitTable = join(folder, "digits.txt");
writeFileSync(digitTable, String(7n ** 400000n).replace(/\d{50}/g, "$&\n"));
afterAll(() => rmSync(folder, { recursive: true }));

const GENERATOR_PARAMS = {
  lcg: [
    { a: 69069, c: 1, m: "2^32" },
    { a: 16807, m: "2^31-1" },
    { a: "6364136223846793005", c: 1, m: "2^64" },
    { a: "10^20+39", c: 7, m: "2^127-1" },
  ],
  "digit-table": [{ file: digitTable }],
};

const batteries = new URL("../batteries/", import.meta.url);
const entries = [
  ...reference("testu01-families").cases,
  ...readdirSync(batteries).flatMap(
    (file) => JSON.parse(readFileSync(new URL(file, batteries), "utf8")).tests ?? [],
  ),
];

/** The cheapest parameters that a reference case or a battery gives this test, and their cost in seconds. */
function cheapest(plugin) {
  const source = {
    wordBits: 32,
    levels: 2 ** 32,
    declared: true,
    packed: false,
    wordsPerDraw: 1,
    low: 0n,
    seedBits: 64,
  };
  const defaults = Object.fromEntries(
    Object.entries(plugin.params ?? {}).map(([name, schema]) => [name, schema.default]),
  );
  const costed = entries
    .filter(({ test: id }) => id === plugin.id)
    .map(({ params = {} }) => {
      const needs = plugin.needs?.({ ...defaults, ...params }, source) ?? {};
      const seconds = needs.seconds ?? (needs.words * (params.replications ?? 1) * (2 + (needs.cost ?? 2))) / 1e9;
      return { params, seconds: seconds || 0.01, applies: !needs.skip };
    });
  return costed.sort((a, b) => a.seconds - b.seconds)[0];
}

for (const { kind, id, name } of pluginFolders()) {
  const plugin = await load(name);
  describe(`${kind} ${id}`, () => {
    test("is named after its package and has a reference page", () => {
      expect(plugin.id).toBe(id);
      expect(plugin.about.source).toBeTruthy();
    });
    if (kind === "generator") {
      for (const params of GENERATOR_PARAMS[id] ?? [{}]) register(generatorConformance(plugin, { params }));
      return;
    }
    const { params, seconds, applies } = cheapest(plugin) ?? { params: {}, seconds: 0.01, applies: true };
    const runs = Math.max(2, Math.min(100, Math.floor(0.08 / seconds)));
    const suite = testConformance(plugin, { params, runs, source: pcg32 });
    // A theory test has no p-value, and nothing to say of a generator that is not congruential.
    register(applies ? suite : suite.filter((check) => !check.name.includes("uniform")));
  });
}
