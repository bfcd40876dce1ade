import { defineTest, normalStatistic, poissonStatistic } from "@rngcrush/core";
import { soundGenerator } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { die } from "../support/sound.ts";
import { collect, judge } from "./calibrate.ts";
import { casesOf } from "./cases.ts";

const calibrate = (cases, source, runs) =>
  judge(cases.map((each) => collect(each, source, 1n, (done) => done < runs)));

test.each([
  [soundGenerator, 8],
  [die, 1],
])("the first round of endless keeps to its laws (%#)", async (source, runs) => {
  const first = (await casesOf(["endless"])).filter(({ fromRound = 1 }) => fromRound === 1);
  const rows = calibrate(first, source, runs);
  expect(rows.length).toBeGreaterThan(20);
  expect(rows.filter(({ sound }) => !sound)).toEqual([]);
});

test("the few matrices of our own batteries need the exact law, and have it", async () => {
  const cases = await casesOf(["quick", "standard", "endless"], ["matrix-rank"]);
  expect(new Set(cases.map(({ params }) => params.exact))).toEqual(new Set([true]));
  const [first] = cases;
  const small = (exact) => ({ ...first, params: { ...first.params, rows: 32, columns: 32, exact } });
  const rows = calibrate([small(true), small(false)], soundGenerator, 2000);
  expect(rows.map(({ sound }) => sound)).toEqual([true, false]);
});

/** A test whose statistic is made from the number of odd words among 10,000. */
function counting(finish) {
  const plugin = defineTest({
    id: "odd",
    summary: "Odd words",
    needs: () => ({ words: 10000 }),
    start() {
      let odd = 0;
      return {
        update(words) {
          for (let i = 0; i < words.length; i++) odd += words[i] & 1;
        },
        finish: () => finish(odd),
      };
    },
  });
  return { id: "odd", plugin, params: {} };
}

test.each([
  ["the right law", true, (odd) => [normalStatistic((odd - 5000) / 50)]],
  ["too small a variance", false, (odd) => [normalStatistic((odd - 5000) / 35)]],
  ["too large a variance", false, (odd) => [normalStatistic((odd - 5000) / 70)]],
  ["a wrong mean", false, (odd) => [normalStatistic((odd - 4980) / 50)]],
  ["a discrete law with tails too heavy", false, (odd) => [poissonStatistic(2 * odd - 5000, 5000)]],
  ["an exact claim that chance can make", false, (odd) => ({ statistics: [], flawed: odd > 5100 })],
])("%s is judged sound: %s", (_, sound, finish) => {
  expect(calibrate([counting(finish)], soundGenerator, 500).map((row) => row.sound)).toEqual([sound]);
});
