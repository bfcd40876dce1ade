import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { byteModulo62, roundedDigit } from "../../../test/support/flawed-field.ts";
import { fails, soundSample, unevenCuts } from "../../../test/support/screening.ts";
import { fromSoundWords, soundRange } from "../../../test/support/sound.ts";
import plugin from "./index.ts";

function pearson(draws, classOf, sizes) {
  const counts = sizes.map(() => 0);
  for (const draw of draws) counts[classOf(draw)]++;
  const rate = draws.length / sizes.reduce((sum, size) => sum + size);
  return counts.reduce((sum, count, i) => sum + (count - rate * sizes[i]) ** 2 / (rate * sizes[i]), 0);
}

test("the kernel sums as a plain loop does for both halves of a word, wherever blocks are cut", () => {
  const words = soundSample(700000);
  const sizes = Array.from({ length: 2 ** 16 }, () => 1);
  const [high, low] = measure(plugin, { samples: words.length }, words, unevenCuts()).statistics;
  expect(high.value).toBeCloseTo(
    pearson(words, (word) => word >>> 16, sizes),
    5,
  );
  expect(low.value).toBeCloseTo(
    pearson(words, (word) => word & 0xffff, sizes),
    5,
  );
});

test("classes of unequal size expect their own shares", () => {
  const source = soundRange("", 0, 100000);
  const draws = new Uint32Array(2e6);
  source.create(1n).fill(draws);
  const runs = Array.from({ length: 50001 }, (_, i) => (i < 50000 ? 2 : 1));
  const remainders = Array.from({ length: 2 ** 16 }, (_, i) => (i + 2 ** 16 <= 100000 ? 2 : 1));
  const [high, low] = measure(plugin, { samples: draws.length }, source).statistics;
  expect(high.value).toBeCloseTo(
    pearson(draws, (draw) => draw >> 1, runs),
    5,
  );
  expect(low.value).toBeCloseTo(
    pearson(draws, (draw) => draw & 0xffff, remainders),
    5,
  );
});

const ranged = (low, high, draw) => fromSoundWords("", { range: [low, high] }, draw);

test.each([
  ["Values 0 to 7 come 25% more often than the rest: a byte taken modulo 62?", byteModulo62],
  ["The values at both ends, 0 and 9, come half as often as the rest: Math.round where", roundedDigit],
  [
    "Values 1 to 4 come 2.4% more often than the rest: a byte taken modulo 6?",
    ranged(1, 6, (w) => 1 + ((w & 255) % 6)),
  ],
  [
    "Values 0 to 294,967,295 come 25% more often than the rest: a number of 32 bits taken modulo 1,000,000,000?",
    ranged(0, 1e9 - 1, (w) => w % 1e9),
  ],
  ["The value 6 never came in 1,048,576 draws: is the range off by one?", ranged(1, 6, (w) => 1 + (w % 5))],
  [
    "Values 0, 7, 15, 23, 31 and 3 more come 25% more often than the rest: a byte scaled to 62 values?",
    ranged(0, 61, (w) => ((w & 255) * 62) >> 8),
  ],
  [/^The value 3 came \d+% more often than the rest in/, ranged(0, 9, (w, more) => (more() % 50 ? w % 10 : 3))],
  [
    /^Values 0 to 19 come 1\d% more often than the rest\.$/,
    ranged(0, 61, (w, more) => w % (more() % 20 ? 62 : 20)),
  ],
])("says: %s", (finding, source) => {
  const measured = measure(plugin, { samples: 2 ** 20 }, source);
  expect(fails(measured)).toBe(true);
  expect(measured.finding).toMatch(finding);
});

test("counts that are too even fail", () => {
  let draws = 0;
  const measured = measure(
    plugin,
    { samples: 2 ** 16 },
    ranged(0, 61, () => draws++ % 62),
  );
  expect(fails(measured)).toBe(true);
  expect(measured.finding).toMatch("spread too evenly");
});
