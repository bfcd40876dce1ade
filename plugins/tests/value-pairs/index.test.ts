import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { byteModulo62 } from "../../../test/support/flawed-field.ts";
import { fails, unevenCuts } from "../../../test/support/screening.ts";
import { fromSoundWords } from "../../../test/support/sound.ts";
import plugin from "./index.ts";

/** Each draw is, with this chance, the draw `lag` before it plus `step`. */
function stepping(levels, lag, step, chance) {
  const past = Array.from({ length: lag }, () => 0);
  return fromSoundWords("", { range: [1, levels] }, (word, more) => {
    const earlier = past.shift();
    past.push(more() < chance * 2 ** 32 ? (earlier + step) % levels : word % levels);
    return 1 + past.at(-1);
  });
}

test.each([
  [6, 6, 1],
  [1000, 16, 700],
])("the chi-square is that of a plain table, wherever blocks are cut: %i values", (levels, classes, lag) => {
  const draws = new Uint32Array(2 ** 16);
  stepping(levels, lag, 1, 0.1).create(1n).fill(draws);
  const classOf = (draw) => Math.max(0, Math.ceil(((draw - 1) * classes) / levels) - 1);
  const own = Array.from(draws, (draw) => (levels === classes ? draw - 1 : classOf(draw)));
  const [counts, before, after] = [classes ** 2, classes, classes].map((length) => new Float64Array(length));
  for (let n = lag; n < own.length; n++) {
    counts[own[n - lag] * classes + own[n]]++;
    before[own[n - lag]]++;
    after[own[n]]++;
  }
  const expected = (i) => (before[Math.floor(i / classes)] * after[i % classes]) / (own.length - lag);
  const measured = measure(plugin, { samples: 2 ** 16, lags: [lag] }, stepping(levels, lag, 1, 0.1), unevenCuts());
  expect(measured.statistics[0].value).toBeCloseTo(
    counts.reduce((sum, count, i) => sum + (count - expected(i)) ** 2 / expected(i), 0),
    6,
  );
});

test("names a pair that comes too often", () => {
  const measured = measure(plugin, { samples: 2 ** 18 }, stepping(6, 2, 3, 0.02));
  expect(fails(measured)).toBe(true);
  const [, earlier, later] = /^2 draws after the value (\d), the value (\d) came [\d.]+% more often/.exec(
    measured.finding,
  );
  expect(Math.abs(later - earlier)).toBe(3);
});

test("does not take uneven values for dependent ones", () => {
  expect(fails(measure(plugin, { samples: 2 ** 20 }, byteModulo62))).toBe(false);
});
