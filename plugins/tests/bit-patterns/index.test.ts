import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { tampered } from "../../../test/support/flawed-kinds.ts";
import { fails, soundSample, unevenCuts } from "../../../test/support/screening.ts";

import plugin from "./index.ts";

test.each([1, 4, 8])(
  "the sum of squares is Good's serial statistic, wherever blocks are cut: width %i",
  (width) => {
    const samples = 2 ** 20;
    const words = soundSample(samples);
    const [long, short] = [new Float64Array(2 ** 16), new Float64Array(2 ** (16 - width))];
    let pattern = 0;
    for (const word of words) {
      pattern = ((pattern << width) | (word >>> (32 - width))) & 0xffff;
      long[pattern]++;
      short[pattern >> width]++;
    }
    const psi = (counts) =>
      counts.reduce((sum, count) => sum + (count * count * counts.length) / samples, -samples);
    const { statistics } = measure(plugin, { samples, widths: [width], places: ["high"] }, words, unevenCuts());
    expect(statistics[1].value).toBeCloseTo(psi(long) - psi(short), 4);
  },
);

test("names an xor relation that holds a little too often", () => {
  const weak = tampered("", 0.1, (word, back) => (word & ~2) | ((back(1) ^ (back(3) >>> 2)) & 2));
  const measured = measure(plugin, { samples: 2 ** 17 }, weak);
  expect(fails(measured)).toBe(true);
  expect(measured.finding).toMatch(
    /^The xor of bit 1 of x\[n\], bit 1 of x\[n−1\] and bit 3 of x\[n−3\] is 0 in 5[45]/,
  );
});
