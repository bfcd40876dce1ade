import { expect, test } from "vitest";
import { result, statistic } from "../../test/support/documents.ts";
import { formatP } from "./numbers.ts";
import { tellingStatistic } from "./phrases.ts";

test("a bound near 1 is not shown as a far left tail", () => {
  expect(formatP({ p: 0.99999, log10Left: 0, log10Right: Math.log10(0.99999) })).toBe("> 0.999");
  expect(formatP({ p: 0.99999, log10Left: -5, log10Right: Math.log10(0.99999) })).toBe("1 − 1.0e-5");
});

test("a harmless p-value does not speak for an exact flaw", () => {
  const telling = (p, flawed) => tellingStatistic(result("t", "fail", { flawed, statistics: [statistic(p)] }))?.p;
  expect([telling(0.01, true), telling(1e-20, true), telling(0.01, false)]).toEqual([undefined, 1e-20, 0.01]);
});
