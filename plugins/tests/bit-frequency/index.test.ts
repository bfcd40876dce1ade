import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { tampered } from "../../../test/support/flawed-kinds.ts";
import { fails, soundSample, unevenCuts } from "../../../test/support/screening.ts";
import { bits31, fromSoundWords } from "../../../test/support/sound.ts";
import plugin from "./index.ts";

test("the kernel counts as a plain loop does, wherever blocks are cut", () => {
  const words = soundSample(2 ** 16);
  const ones = Array.from({ length: 32 }, (_, bit) => words.filter((word) => (word >>> bit) & 1).length);
  const [worst, all] = measure(plugin, { samples: 2 ** 16 }, words, unevenCuts()).statistics;
  expect(worst.value).toBe(ones.toSorted((a, b) => Math.abs(b - 2 ** 15) - Math.abs(a - 2 ** 15))[0]);
  expect(all.value).toBe(ones.reduce((sum, count) => sum + count));
});

test("names a biased bit", () => {
  const measured = measure(
    plugin,
    { samples: 2 ** 20 },
    tampered("", 0.02, (word) => word | 64),
  );
  expect(fails(measured)).toBe(true);
  expect(measured.finding).toMatch(/^Bit 6 is 1 in 5[01]\.\d+% of 1,048,576 draws\.$/);
});

test("an empty top bit fails only a source that claims it", () => {
  expect(fails(measure(plugin, { samples: 2 ** 16 }, bits31))).toBe(false);
  const { finding } = measure(
    plugin,
    { samples: 2 ** 16 },
    soundSample(2 ** 16).map((word) => word >>> 1),
  );
  expect(finding).toBe("In all 65,536 draws, bit 31 is 0: does the source give only 31 bits?");
});

test.each([15, 24, 31])("numbers the bits of a %i-bit source as the source does", (bits) => {
  const source = fromSoundWords("", { bits }, (word) => (word >>> (32 - bits)) | 8);
  expect(measure(plugin, { samples: 2 ** 16 }, source).finding).toBe("In all 65,536 draws, bit 3 is 1.");
});
