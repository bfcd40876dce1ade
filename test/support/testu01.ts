import { readFileSync } from "node:fs";
import { measure } from "@rngcrush/core/testing";
import mt19937 from "@rngcrush/generator-mt19937";
import { expect, test } from "vitest";
import { disagreements } from "./agreement.ts";

export const reference = (name) =>
  JSON.parse(readFileSync(new URL(`../reference/${name}.json`, import.meta.url), "utf8"));

export function expectStatistics(actual, expected) {
  expect(disagreements(actual, expected)).toEqual([]);
}

/** One test for each of TestU01's small cases of this plugin. */
export function matchesTestU01(plugin) {
  const { seed, cases } = reference("testu01-families");
  const own = cases.filter((each) => each.test === plugin.id);
  if (own.length === 0) throw new Error(`no reference case for ${plugin.id}`);
  for (const { testu01, params, words, statistics } of own) {
    test(`equals ${testu01}`, () => {
      const measured = measure(plugin, params, mt19937, { seed });
      expectStatistics(measured.statistics, statistics);
      expect(measured.words).toBe(words);
    });
  }
}
