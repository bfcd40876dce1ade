import { expect, test } from "vitest";
import { minstdSeededDirectly } from "../../../test/support/flawed-field.ts";
import { mix, passesSoundSeeding, seeded, tailOf } from "../../../test/support/seeding.ts";
import seedInterleave from "./index.ts";

const small = { seeds: 6, draws: 1024 };
const common = (output, draw) => seeded({ key: () => 0n, output, draw });

passesSoundSeeding(seedInterleave, small);

test.each([
  ["an LCG seeded directly", minstdSeededDirectly],
  ["one stream xored with a hash of the seed", common({ bits: 32 }, (bits, seed) => (bits ^ mix(seed)) >> 32n)],
  ["one die plus the seed", common({ range: [0, 5] }, (bits, seed) => (bits + seed) % 6n)],
  [
    "antithetic neighbours",
    seeded({ key: (seed) => seed / 2n, draw: (bits, seed) => BigInt.asUintN(32, seed % 2n ? -bits : bits) }),
  ],
])("it fails %s", (_, generator) => expect(tailOf(seedInterleave, small, generator)).toBeLessThan(1e-100));
