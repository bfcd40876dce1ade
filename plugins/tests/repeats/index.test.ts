import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { onceMixedCounter } from "../../../test/support/flawed-kinds.ts";
import { mulberry32, splitmix32 } from "../../../test/support/flawed.ts";
import { fails, unevenCuts } from "../../../test/support/screening.ts";
import { soundRange } from "../../../test/support/sound.ts";
import { repeatsStatistic } from "./law.ts";
import plugin from "./index.ts";

test("the kernel counts as a set does, wherever blocks are cut", () => {
  const source = soundRange("", 0, 999999);
  const draws = new Uint32Array(200000);
  source.create(1n).fill(draws);
  const watched = draws.filter((draw) => draw < 2 ** 18);
  const { statistics } = measure(plugin, { samples: draws.length, tableBits: 18 }, source, unevenCuts());
  expect(statistics.map(({ value }) => value)).toEqual([watched.length - new Set(watched).size, watched.length]);
});

test("a permutation of the words keeps their repeats", () => {
  const source = soundRange("", 0, 2 ** 20 - 1);
  const draws = new Uint32Array(2 ** 16);
  source.create(1n).fill(draws);
  const { statistics } = measure(plugin, { samples: 2 ** 16, tableBits: 20 }, source);
  expect(statistics[0].value).toBe(draws.length - new Set(draws).size);
});

test.each([
  [1, 10 ** 6],
  [20001, 10 ** 6],
  [7, 2 ** 20],
])("at lag %i it counts the differences modulo %i as a set does", (lag, levels) => {
  const source = soundRange("", 0, levels - 1);
  const draws = new Uint32Array(200000);
  source.create(1n).fill(draws);
  const differences = draws.map((draw, i) => (draw - (draws[i - lag] ?? 0) + levels) % levels);
  const { statistics } = measure(plugin, { samples: draws.length, tableBits: 20, lag }, source, unevenCuts());
  expect(statistics[0].value).toBe(draws.length - new Set(differences).size);
});

test("a lag that leaves the sample few differences is skipped", () => {
  expect(measure(plugin, { samples: 2 ** 24, lag: 2 ** 20 }, soundRange("", 0, 999999)).skip).toMatch(
    /too short for this lag/,
  );
});

test("a 64-bit counter through one multiplication passes as draws, and fails as differences", () => {
  expect(fails(measure(plugin, { samples: 2 ** 22 }, onceMixedCounter))).toBe(false);
  const measured = measure(plugin, { samples: 2 ** 22, lag: 256 }, onceMixedCounter);
  expect(fails(measured)).toBe(true);
  expect(measured.finding).toMatch(/^The differences x\[n\] − x\[n−256\] came again \d+ times as often/);
});

// The error falls with the root of the number of cells, and the plugin uses at least 2^18.
test.each([
  [2 ** 12, 2 ** 18],
  [2 ** 12, 2 ** 14],
  [2 ** 15, 2 ** 15],
])(
  "for %i draws in %i cells the tails are within a factor of two of the exact ones, down to 1e-12",
  (draws, cells) => {
    const exact = new Float64Array(draws + 1);
    exact[0] = 1;
    for (let n = 0, least = 0, most = 0; n < draws; n++) {
      for (let repeats = most; repeats >= least; repeats--) {
        const again = (exact[repeats] * (n - repeats)) / cells;
        exact[repeats + 1] += again;
        exact[repeats] -= again;
      }
      if (exact[most + 1] > 1e-25) most++;
      while (exact[least] < 1e-25) least++;
    }
    const sum = (chances) => chances.reduce((all, chance) => all + chance);
    const errors = [...exact.keys()]
      .filter((repeats) => exact[repeats] > 1e-13 && repeats % 3 === 0)
      .flatMap((repeats) => {
        const { logLeft, logRight } = repeatsStatistic(repeats, draws, cells);
        return [
          logLeft - Math.log(sum(exact.subarray(0, repeats + 1))),
          logRight - Math.log(sum(exact.subarray(repeats))),
        ];
      });
    expect(errors.length).toBeGreaterThan(40);
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(Math.LN2);
  },
);

test.each([
  [splitmix32, /^No value came twice among .* the state is probably 32 bits\.$/],
  [mulberry32, /^Values came again .* they should .* some outputs are favoured or never occur/],
])("fails a 32-bit state, and says how (%#)", (source, finding) => {
  const measured = measure(plugin, { samples: 2 ** 23 }, source);
  expect(fails(measured)).toBe(true);
  expect(measured.finding).toMatch(finding);
});
