import { expect, test } from "vitest";
import { start } from "../../../test/support/draws.ts";
import sfc32 from "./index.ts";

test("gives what PractRand's RNG_output prints for these seeds", () => {
  expect(start(sfc32, 0).numbers(8)).toEqual([
    0x514676c3, 0x08a809df, 0x30349d2b, 0xfb52c520, 0x38802be1, 0x948279e6, 0xec4bf1d9, 0x7cb0a909,
  ]);
  expect(start(sfc32, 0x1160843560a847b1n).numbers(2)).toEqual([0xf9ea2944, 0xb8de4818]);
});

test("goes on from a saved state", () => {
  const [first, second] = [start(sfc32, 0), start(sfc32, 1)];
  first.take(2);
  second.restore(first.save());
  expect(second.numbers(2)).toEqual([0x30349d2b, 0xfb52c520]);
});
