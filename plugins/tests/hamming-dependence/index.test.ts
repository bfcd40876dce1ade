import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { kinds, tampered, weight } from "../../../test/support/flawed-kinds.ts";
import { fails, soundSample, unevenCuts } from "../../../test/support/screening.ts";
import { weightClasses } from "./contrasts.ts";
import plugin from "./index.ts";

test("light words are those of weight 14 or less, whose share of all words is known by counting", () => {
  const { light, heavy, outer } = weightClasses(32);
  expect([light, heavy]).toEqual([14, 18]);
  expect(outer).toBeCloseTo((2 ** 32 - 601080390 - 2 * 565722720) / 2 ** 33, 12);
});

test("the sum of squares is the serial statistic of the classes, wherever blocks are cut", () => {
  const samples = 2 ** 22;
  const words = soundSample(samples);
  const { outer } = weightClasses(32);
  const [long, short] = [new Float64Array(3 ** 9), new Float64Array(3 ** 8)];
  let signature = (3 ** 9 - 1) / 2;
  for (let n = 0; n < samples; n++) {
    const ones = weight(words[n]);
    short[(signature %= 3 ** 8)]++;
    long[(signature = 3 * signature + (ones <= 14 ? 0 : ones < 18 ? 1 : 2))]++;
  }
  const chance = (index, digits) =>
    digits ? (index % 3 === 1 ? 1 - 2 * outer : outer) * chance(Math.floor(index / 3), digits - 1) : 1;
  const psi = (counts, digits) =>
    counts.reduce((sum, count, i) => sum + count ** 2 / (samples * chance(i, digits)), -samples);
  const { statistics } = measure(plugin, { samples }, words, unevenCuts());
  expect(statistics[1].value).toBeCloseTo(psi(long, 9) - psi(short, 8), 3);
});

const following = (lag) =>
  tampered("", 0.3, (word, back) => (weight(word) > 16 === weight(back(lag)) > 16 ? word : ~word));

test.each([
  [following(3), /^The number of 1 bits in x\[n\] rises and falls with that in x\[n−3\]/],
  [
    following(32),
    /^The number of 1 bits in a group of 4 words rises and falls with that in the group 8 before it/,
  ],
])("names the words whose weights go together (%#)", (source, finding) => {
  const measured = measure(plugin, { samples: 2 ** 19 }, source);
  expect(fails(measured)).toBe(true);
  expect(measured.finding).toMatch(finding);
});

test("sees a dependence among three weights that no pair shows", () => {
  const product = kinds["Hamming weights"].find(({ id }) => id === "weight-follows-product");
  const measured = measure(plugin, { samples: 2 ** 23 }, product);
  expect(fails(measured)).toBe(true);
  expect(measured.finding).toMatch(/depends on those in x\[n−2\] and x\[n−5\]/);
});
