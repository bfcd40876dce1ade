import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { tampered } from "../../../test/support/flawed-kinds.ts";
import { fails, soundSample, unevenCuts } from "../../../test/support/screening.ts";

import plugin from "./index.ts";

test.each([
  [3, 9],
  [5, 6],
])("the sum is the overlapping serial statistic modulo %i, wherever blocks are cut", (modulus, digits) => {
  const samples = 640000;
  const words = soundSample(samples).fill(0xffffffff, 5, 6);
  const [long, short] = [new Float64Array(modulus ** digits), new Float64Array(modulus ** (digits - 1))];
  let pattern = 0;
  for (const word of words) {
    short[(pattern %= short.length)]++;
    long[(pattern = pattern * modulus + (word % modulus))]++;
  }
  const psi = (counts) => counts.reduce((sum, count) => sum + (count * count * counts.length) / samples, -samples);
  const { statistics } = measure(plugin, { samples, modulus }, words, unevenCuts());
  expect(statistics[1].value).toBeCloseTo(psi(long) - psi(short), 4);
});

test("names a relation between remainders", () => {
  const related = tampered("", 0.1, (word, back) => 3 * (word >>> 2) + ((back(1) + 2 * back(4) + 1) % 3));
  const measured = measure(plugin, { samples: 2 ** 16 }, related);
  expect(fails(measured)).toBe(true);
  expect(measured.finding).toMatch(/x\[n\] − x\[n−1\] \+ x\[n−4\] left remainder 1 modulo 3 \d\d% more often/);
});
