import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { minstdSeededDirectly } from "../../../test/support/flawed-field.ts";
import { passesSoundSeeding, seeded, tailOf } from "../../../test/support/seeding.ts";
import seedSequence from "./index.ts";

const small = { seeds: 256, draws: 4 };

passesSoundSeeding(seedSequence, small);

test("minstd's first draw follows the seed", () => {
  const { flawed, finding } = measure(seedSequence, small, minstdSeededDirectly);
  expect(flawed).toBe(true);
  expect(finding).toMatch(/^Over seeds 1, 2, 3, … the first draw follows the seed: it moves by 16807 /);
});

test.each([
  [
    "a third draw that is the seed's square",
    (bits, seed, n) => (n === 2 ? BigInt.asUintN(32, seed * seed) : bits >> 32n),
    /draw 3/,
  ],
  ["a first draw that is always even", (bits, _, n) => (bits >> 32n) & (n ? -1n : -2n), /modulo 16/],
  ["a first draw that ignores the seed", (bits, _, n) => (n ? bits >> 32n : 7n), /first draw is always the same/],
  [
    "a flaw of small seeds alone",
    (bits, seed, n) => (n || seed > 999n ? bits >> 32n : bits >> 34n),
    /^Over seeds 1, 2, 3/,
  ],
])("it fails %s", (_, draw, finding) => {
  const generator = seeded({ draw });
  expect(tailOf(seedSequence, { seeds: 1024, draws: 3 }, generator)).toBeLessThan(1e-10);
  expect(measure(seedSequence, { seeds: 1024, draws: 3 }, generator).finding).toMatch(finding);
});

test("each attempt and each base seed has a row of its own", () => {
  const firstSeeds = [0, 1, 2].flatMap((attempt) =>
    [1n, 2n].map((seed) => {
      const open = () => ({ values: (count) => new Float64Array(count) });
      const opened = [];
      const subject = {
        seed,
        source: { seedBits: 32, levels: 6, packed: true },
        open: (each) => opened.push(each) && open(),
      };
      seedSequence.inspect(small, subject, attempt);
      return opened[10] >> 10n;
    }),
  );
  expect(new Set(firstSeeds).size).toBe(6);
});
