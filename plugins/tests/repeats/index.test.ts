import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { mulberry32, splitmix32 } from "../../../test/support/flawed.ts";
import { fails, soundSample, unevenCuts } from "../../../test/support/screening.ts";
import { soundRange } from "../../../test/support/sound.ts";
import { repeatsStatistic } from "./law.ts";
import plugin from "./index.ts";

test("the kernel counts as a set does, wherever blocks are cut", () => {
  const source = soundRange("", 0, 999999);
  const draws = new Uint32Array(200000);
  source.create(1n).fill(draws);
  const watched = draws.filter((draw) => draw < 2 ** 18);
  const { statistics } = measure(plugin, { samples: draws.length, tableBits: 18 }, source, unevenCuts());
  expect(statistics.map(({ value }) => value)).toEqual([watched.length - new Set(watched).size, watched.length]);
});

test("a permutation of the words keeps their repeats", () => {
  const words = soundSample(2 ** 16).copyWithin(0, 1000, 1100);
  const { statistics } = measure(plugin, { samples: 2 ** 16, tableBits: 32 }, words);
  expect(statistics[0].value).toBe(words.length - new Set(words).size);
});

test.each([
  [2 ** 12, 2 ** 18],
  [2 ** 12, 2 ** 14],
  [2 ** 13, 2 ** 13],
])("for %i draws in %i cells the tails are within a factor of two of the exact ones, down to 1e-12", (draws, cells) => {
  const exact = new Float64Array(draws + 1);
  exact[0] = 1;
  for (let n = 0; n < draws; n++) {
    for (let repeats = n; repeats >= 0; repeats--) {
      const again = (exact[repeats] * (n - repeats)) / cells;
      exact[repeats + 1] += again;
      exact[repeats] = exact[repeats] > 1e-200 ? exact[repeats] - again : 0;
    }
  }
  const sum = (chances) => chances.reduce((all, chance) => all + chance);
  const errors = [...exact.keys()].filter((repeats) => exact[repeats] > 1e-13).flatMap((repeats) => {
    const { logLeft, logRight } = repeatsStatistic(repeats, draws, cells);
    return [logLeft - Math.log(sum(exact.subarray(0, repeats + 1))), logRight - Math.log(sum(exact.subarray(repeats)))];
  });
  expect(errors.length).toBeGreaterThan(50);
  expect(Math.max(...errors.map(Math.abs))).toBeLessThan(Math.LN2);
});

test.each([
  [splitmix32, /^No value came twice among .* the state is probably 32 bits\.$/],
  [mulberry32, /^Values came again \d(\.\d)? times as often as they should/],
])("fails a 32-bit state, and says how (%#)", (source, finding) => {
  const measured = measure(plugin, { samples: 2 ** 23 }, source);
  expect(fails(measured)).toBe(true);
  expect(measured.finding).toMatch(finding);
});
