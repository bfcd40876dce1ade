import { measure, soundGenerator } from "@rngcrush/core/testing";
import mt19937 from "@rngcrush/generator-mt19937";
import { expect, test } from "vitest";
import { expectStatistics, matchesTestU01, reference } from "../../../test/support/testu01.ts";
import linearComplexity from "./index.ts";

matchesTestU01(linearComplexity);

const crush = reference("testu01-crush");
test.each(crush.cases.filter((each) => each.test === "linear-complexity"))("equals $testu01", (each) => {
  const measured = measure(linearComplexity, each.params, mt19937, { seed: crush.seed });
  expectStatistics(measured.statistics, each.statistics);
  expect(measured.finding).toContain("degree 19,937");
});

test("a string of zeros fails on its count of jumps", () => {
  const { statistics } = measure(linearComplexity, { length: 1000, bits: 4 }, new Uint32Array(250));
  expect(statistics[0].value).toBeCloseTo(-(250 + 1 / 3) / Math.sqrt(125 - 2 / 9), 9);
  expect(statistics[1].logRight).toBe(0);
});

test.each([200, 201])("final complexities of %i bits follow Rueppel's count of strings", (length) => {
  const { statistics } = measure(linearComplexity, { length, bits: 1, replications: 2000 }, soundGenerator);
  const { classes, p } = statistics[2];
  const share = (complexity) => 2 ** (Math.min(2 * complexity - 1, 2 * length - 2 * complexity) - length);
  const centre = Math.ceil(length / 2);
  expect(classes.expected.slice(0, 3)).toEqual(
    [share(centre), share(centre - 1) + share(centre + 1), share(centre - 2) + share(centre + 2)].map(
      (s) => 2000 * s,
    ),
  );
  expect(Math.min(p, 1 - p)).toBeGreaterThan(1e-3);
});
