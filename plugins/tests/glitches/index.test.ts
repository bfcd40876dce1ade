import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { tampered } from "../../../test/support/flawed-kinds.ts";
import { fails, soundSample, unevenCuts } from "../../../test/support/screening.ts";

import plugin from "./index.ts";

const samples = 2 ** 18;

function planted(change) {
  const words = soundSample(samples);
  for (let at = 20000; at < samples; at += 40000) words[at] = change(words, at);
  return measure(plugin, { samples }, words, { ...unevenCuts(), traits: { low: 0n } });
}

test.each([
  [1, "The same value came twice in a row 7 times in 262,144 draws, where chance gives 0.000061."],
  [9, "The same value came again 9 draws later 7 times in 262,144 draws, where chance gives 0.000061."],
])("counts every planted repeat at lag %i, wherever blocks are cut", (lag, finding) => {
  const measured = planted((words, at) => words[at - lag]);
  expect(fails(measured)).toBe(true);
  expect(measured.finding).toBe(finding);
});

test.each([
  [0, "0"],
  [2 ** 32 - 1, "4,294,967,295"],
  [2 ** 31, "2,147,483,648"],
  [2 ** 31 - 1, "2,147,483,647"],
])("counts every planted %i", (value, written) => {
  const measured = planted(() => value);
  expect(fails(measured)).toBe(true);
  expect(measured.finding).toMatch(`The value ${written} came 7 times in 262,144 draws`);
});

test("finds a favourite value that it was not told of", () => {
  const measured = measure(
    plugin,
    { samples: 2 ** 20 },
    tampered("", 1e-4, () => 123456789),
  );
  expect(fails(measured)).toBe(true);
  expect(measured.finding).toMatch(/^The value 123,456,789 came at least \d+ times/);
});

test("sees repeats that are scattered over many lags", () => {
  const measured = measure(
    plugin,
    { samples: 2 ** 20 },
    tampered("", 3e-5, (word, back) => back(1 + (word % 500))),
  );
  expect(fails(measured)).toBe(true);
  expect(measured.finding).toMatch(/^A value came again within 512 draws/);
});
