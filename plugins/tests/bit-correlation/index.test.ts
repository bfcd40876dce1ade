import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { tampered } from "../../../test/support/flawed-kinds.ts";
import { fails, unevenCuts } from "../../../test/support/screening.ts";
import { fromSoundWords } from "../../../test/support/sound.ts";
import plugin from "./index.ts";

test.each([
  { bits: 32, lags: [0], pairs: "all" },
  { bits: 13, lags: [0, 2], pairs: "all" },
  { bits: 31, lags: [1, 20000], pairs: "same" },
])("the kernel counts as a plain loop does, wherever blocks are cut: %o", ({ bits, lags, pairs }) => {
  const samples = 2 ** 16;
  const source = fromSoundWords("", { bits }, (word) => word >>> (32 - bits));
  const x = new Uint32Array(samples);
  source.create(1n).fill(x);
  const squares = [];
  for (const lag of lags) {
    for (let i = 0; i < bits; i++) {
      for (let j = 0; j < (lag ? bits : i); j++) {
        if (pairs === "same" && i !== j) continue;
        let differ = 0;
        for (let n = 0; n < samples; n++) differ += ((x[n] >>> i) ^ (n < lag ? 0 : x[n - lag] >>> j)) & 1;
        squares.push((2 * differ - samples) ** 2 / samples);
      }
    }
  }
  const [, sum] = measure(plugin, { samples, lags, pairs }, source, unevenCuts()).statistics;
  expect(sum.df).toBe(squares.length);
  expect(sum.value).toBeCloseTo(
    squares.reduce((all, square) => all + square),
    6,
  );
});

test("names the two bits and their lag", () => {
  const leaky = tampered("", 0.1, (word, back) => (word & ~4) | ((back(3) >>> 28) & 4));
  const measured = measure(plugin, { samples: 2 ** 16, lags: [1, 3] }, leaky);
  expect(fails(measured)).toBe(true);
  expect(measured.finding).toMatch(/^Bit 2 of x\[n\] equals bit 30 of x\[n−3\] in 5[45]\.\d% of 65,536 draws\.$/);
});

test("refuses lags that would count a pair twice, or a bit against itself", () => {
  expect(plugin.check({ lags: [1, 1], pairs: "all" }, 1)).toMatch(/same lag twice/);
  expect(plugin.check({ lags: [0], pairs: "same" }, 1)).toMatch(/with itself/);
});
