import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";

import { fails, soundSample, unevenCuts } from "../../../test/support/screening.ts";
import { die, fromSoundWords } from "../../../test/support/sound.ts";
import plugin from "./index.ts";

test("the kernel counts as a plain loop does, wherever blocks are cut", () => {
  const words = soundSample(2 ** 16);
  const pieces = new Uint16Array(words.buffer);
  for (let at = 5000; at < pieces.length; at += 1000) pieces[at] = pieces[at - 777];
  const latest = new Map();
  let [ended, open] = [0, 0];
  pieces.forEach((piece, at) => {
    if (at >= 777 && latest.get(pieces[at - 777]) === at - 777) open++;
    if (latest.get(piece) === at - 777) ended++;
    latest.set(piece, at);
  });
  const measured = measure(plugin, { samples: 2 ** 16 }, words, unevenCuts());
  expect(measured.statistics[0]).toMatchObject({ value: ended, expected: open / 2 ** 16 });
  expect(measured.finding).toMatch("came again after exactly 777 steps");
});

test("a die that avoids its last roll fails, and a fair one does not", () => {
  let last = 0;
  const avoiding = fromSoundWords("", { range: [1, 6] }, (word) => 1 + (last = (last + 1 + (word % 5)) % 6));
  const measured = measure(plugin, { samples: 2 ** 16 }, avoiding);
  expect(fails(measured)).toBe(true);
  expect(measured.finding).toMatch(/^Among the draws, a value never came again at the very next step/);
  expect(fails(measure(plugin, { samples: 2 ** 16 }, die))).toBe(false);
});
