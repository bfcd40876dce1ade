import { expect, test } from "vitest";
import { expectExactJumps, start } from "../../../test/support/draws.ts";
import pcg32 from "./index.ts";

test("gives the outputs of the author's pcg32-demo, seeded with (42, 54)", () => {
  expect(start(pcg32, 42, { seeding: "direct" }).numbers(6)).toEqual([
    0xa15c02b7, 0x7b47f409, 0xba1d3330, 0x83d2f293, 0xbfa4784b, 0xcbed606e,
  ]);
});

test("by default starts from SplitMix64's first output", () => {
  expect(start(pcg32, 1234567).take(9)).toEqual(start(pcg32, 6457827717110365317n, { seeding: "direct" }).take(9));
});

test("jumps as it steps", () => expectExactJumps(pcg32, 5, { sequence: "2^63-1" }));
