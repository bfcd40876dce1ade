import { readFileSync } from "node:fs";
import { measure } from "@rngcrush/core/testing";
import mt19937 from "@rngcrush/generator-mt19937";
import { expect, test } from "vitest";

export const reference = (name) =>
  JSON.parse(readFileSync(new URL(`../reference/${name}.json`, import.meta.url), "utf8"));

/** Laws that TestU01 itself only approximates, to about three digits. */
const APPROXIMATE = /^(anderson-darling|m?NP\w*)$/;

export function expectStatistics(actual, expected) {
  expect(actual.map(({ name }) => name)).toEqual(expected.map(({ name }) => name));
  expected.forEach(({ name, value, p, df, expected: mean }, i) => {
    expect(Math.abs(actual[i].p - p), `${name} p`).toBeLessThan(APPROXIMATE.test(name) ? 1e-3 : 1e-5);
    // For one replication TestU01 reports 1 − p in place of A², so only p can be compared.
    if (name === "anderson-darling" && Math.abs(value + p - 1) < 1e-9) return;
    expect(Math.abs(actual[i].value - value), `${name} value`).toBeLessThanOrEqual(1e-6 * Math.abs(value));
    if (df !== undefined) expect(actual[i].df, `${name} df`).toBe(df);
    if (mean !== undefined) expect(Math.abs(actual[i].expected / mean - 1), `${name} mean`).toBeLessThan(1e-6);
  });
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
