import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { everySequence, measureValues, soundValues } from "../../../test/support/samples.ts";
import resolution from "./index.ts";

const N = 2 ** 15;
const smallestTail = ({ statistics }) => Math.min(1, ...statistics.map(({ logRight }) => Math.exp(logRight)));

test.each([2, 3, 6, 100, 10 ** 6, 2 ** 31 - 1, 2 ** 32])("a sound source of %d levels passes", (levels) => {
  for (const n of [10, 100, N]) {
    const measured = measureValues(resolution, {}, soundValues(n, levels), levels);
    expect(measured.flawed).toBeUndefined();
    expect(smallestTail(measured)).toBeGreaterThan(1e-4);
  }
});

test("32-bit floats that claim 53 bits fail, and the finding counts the bits", () => {
  expect(measureValues(resolution, {}, soundValues(100))).toMatchObject({
    flawed: true,
    facts: { step: String(2 ** 21) },
    finding: expect.stringMatching(/claims 2\^53 values.*the lowest 21 bits never change/),
  });
});

test("a narrow generator stretched over a wide range fails by its repeats", () => {
  const values = soundValues(N, 10 ** 6).map((u) => Math.floor(u * 2 ** 32) / 2 ** 32);
  const measured = measureValues(resolution, {}, values, 2 ** 32);
  expect(smallestTail(measured)).toBeLessThan(1e-10);
  expect(measured.finding).toMatch(/different values/);
});

test.each([6, 256, 5000, 2 ** 16, 2 ** 24])(
  "%d levels are not held against a source that claims none",
  (levels) => {
    const measured = measure(resolution, {}, soundValues(N, levels), { traits: { declared: false } });
    expect(measured.flawed).toBeUndefined();
    expect(smallestTail(measured)).toBeGreaterThan(1e-4);
  },
);

test("a hole in the range is found", () => {
  const measured = measureValues(
    resolution,
    {},
    soundValues(N, 1000).filter((u) => u < 0.4 || u >= 0.402),
    1000,
  );
  expect(smallestTail(measured)).toBeLessThan(1e-10);
  expect(measured.finding).toMatch(/lies in \[0\.4, 0\.402\)/);
});

test("the largest gap's tail bounds an enumeration, and equals it where only one gap fits", () => {
  const rolls = everySequence(10, 3);
  const empty = (faces) =>
    Math.max(
      ...[0, 1, 2]
        .map((k) => (faces.includes(k) ? "|" : "."))
        .join("")
        .split("|")
        .map((gap) => gap.length),
    );
  const tailFor = (faces) =>
    measureValues(
      resolution,
      {},
      faces.map((k) => k / 3),
      3,
    ).statistics[0].p;
  for (const gap of [1, 2]) {
    const share = rolls.filter((faces) => empty(faces) >= gap).length / rolls.length;
    const ratio = tailFor(rolls.find((faces) => empty(faces) === gap)) / share;
    expect(ratio).toBeGreaterThan(1 - 1e-9);
    expect(ratio).toBeLessThan(gap === 2 ? 1 + 1e-9 : 1.01);
  }
});
