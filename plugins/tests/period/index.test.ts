import { measure } from "@rngcrush/core/testing";
import lcg from "@rngcrush/generator-lcg";
import middleSquare from "@rngcrush/generator-middle-square";
import singh from "@rngcrush/generator-singh";
import { expect, test } from "vitest";
import { measureValues, soundValues } from "../../../test/support/samples.ts";
import period from "./index.ts";

/**
 * A sound tail, then a sound cycle over and over. The tail ends in a value that the cycle does not end in, and the
 * cycle is not constant, as three coin tosses may well be.
 */
function lasso(tail: number, cycle: number, length: number, levels = 2 ** 32) {
  const values = soundValues(tail + cycle, levels, tail + cycle);
  if (cycle > 1 && values[tail] === values[tail + 1]) values[tail] = values[tail] === 0 ? 0.5 : 0;
  if (tail > 0) values[tail - 1] = values[tail + cycle - 1] === 0 ? 0.5 : 0;
  return new Float64Array(length).map((_, i) => values[i < tail ? i : tail + ((i - tail) % cycle)]);
}

test.each([
  [{ a: 5, c: 3, m: 16 }, 1, "16"],
  [{ a: 17, c: 43, m: 100 }, 27, "4"],
  [{ a: 21, c: 7, m: 10 ** 6 }, 0, "1000000"],
])("the congruence %j from seed %d has a cycle of %s", (generatorParams, seed, cycle) => {
  expect(measure(period, {}, lcg, { seed, generatorParams })).toMatchObject({
    flawed: true,
    facts: { tail: "0", cycle },
  });
});

test.each([
  [517, 116_600],
  [1027, 115_900],
])("Singh's seed %d reaches its cycle of 41,416 after about %d numbers", (seed, tail) => {
  const { facts } = measure(period, {}, singh, { seed });
  expect(facts.cycle).toBe("41416");
  expect(Math.abs(Number(facts.tail) - tail)).toBeLessThan(50);
});

test("a middle-square run that collapses to zero says so", () => {
  let steps = 0;
  for (let x = 1234; x > 0; steps++) x = Math.floor((x * x) / 100) % 10_000;
  expect(measure(period, {}, middleSquare, { seed: 1234 })).toMatchObject({
    flawed: true,
    facts: { tail: String(steps - 1), cycle: "1", constant: "0" },
    finding: `The stream degenerates: it collapses to zero after ${steps - 1} numbers.`,
  });
});

test.each([
  [0, 1],
  [3, 7],
  [5000, 9000],
  [12_000, 3],
  [0, 50_001],
  [12_288, 70_000],
])("a tail of %d and a cycle of %d are exact, on coin tosses and wherever blocks are cut", (tail, cycle) => {
  let cuts = 0;
  const options = { traits: { levels: 2 }, cut: () => 1 + ((cuts += 1237) % 5003) };
  const { facts } = measure(
    period,
    { history: 16_384, samples: 100_000 },
    lasso(tail, cycle, 200_000, 2),
    options,
  );
  expect(facts).toMatchObject({ tail: String(tail), cycle: String(cycle) });
});

test.each([1, 777, 30_000])("past the history, a cycle of %d is exact and the tail is a true bound", (cycle) => {
  const { facts } = measureValues(period, { history: 8192 }, lasso(40_000, cycle, 200_000));
  expect(facts).toMatchObject({ tail: null, cycle: String(cycle) });
  expect(Number(facts.tailAtMost)).toBeGreaterThanOrEqual(40_000);
});

test("a short sample shows a cycle only when chance cannot give the match", () => {
  const cycleOf = (length, levels, claimed = levels) =>
    measureValues(period, {}, lasso(5, 15, length, levels), claimed).facts.cycle;
  expect([cycleOf(26, 100), cycleOf(30, 100), cycleOf(30, 6), cycleOf(40, 6)]).toEqual([null, "15", null, "15"]);
  expect(cycleOf(30, 6, 2 ** 53)).toBeNull();
});

test("a sound coin shows no cycle, and is read no further than the budget", () => {
  const measured = measureValues(period, { history: 8192, samples: 50_000 }, soundValues(100_000, 2), 2);
  expect(measured).toMatchObject({ words: 50_000, facts: { cycle: null } });
  expect(measured.flawed).toBeUndefined();
});
