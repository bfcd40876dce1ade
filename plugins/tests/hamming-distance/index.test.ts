import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { tampered, weight } from "../../../test/support/flawed-kinds.ts";
import { fails, soundSample, unevenCuts } from "../../../test/support/screening.ts";

import plugin from "./index.ts";

test.each([0, 1, 30000])("the kernel counts as a plain loop does, wherever blocks are cut: lag %i", (lag) => {
  const samples = 2 ** 16;
  // One bit that never differs makes the total the least likely look, and so the reported value.
  const words = soundSample(samples).map((word) => word & ~1);
  const total = words.reduce((sum, word, n) => sum + weight(word ^ (lag > 0 && n >= lag ? words[n - lag] : 0)), 0);
  expect(measure(plugin, { samples, lags: [lag] }, words, unevenCuts()).statistics[0].value).toBe(total);
});

test("sees a few near copies", () => {
  const copying = tampered("", 1e-4, (word, back) => back(8) ^ (1 << word));
  const measured = measure(plugin, { samples: 2 ** 18, lags: [1, 8] }, copying);
  expect(fails(measured)).toBe(true);
  expect(measured.finding).toMatch(
    /^The number of bits in which x\[n\] and x\[n−8\] differ is 1 or fewer in \d\d of/,
  );
});

test("sees weights that vary too little", () => {
  const narrow = tampered("", 1, (word) => (word & ~2) | ((~word & 1) << 1));
  const measured = measure(plugin, { samples: 2 ** 18, lags: [0] }, narrow);
  expect(fails(measured)).toBe(true);
  expect(measured.finding).toMatch(/^The number of 1 bits in x\[n\] varies too little.* is 0\.9[34]/);
});
