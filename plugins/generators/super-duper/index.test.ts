import { expect, test } from "vitest";
import { expectExactJumps, start } from "../../../test/support/draws.ts";
import superDuper from "./index.ts";

test("gives the first four and the 10,000th outputs of TestU01's umarsa_CreateSupDup73(12345, 1073)", () => {
  const generator = start(superDuper);
  generator.restore([12345, 1073]);
  expect(generator.numbers(10000).toSpliced(4, 9995)).toEqual([
    984647316, 3293703124, 2934222216, 2186959144, 3835127324,
  ]);
});

test("takes its state from SplitMix64's published output, and makes x odd", () => {
  expect(start(superDuper, 0).save()).toEqual([0x7b1dcdaf, 0xe220a839]);
  expect(start(superDuper, 0x9e3779b97f4a7c15n).save()).toEqual([0xa1b965f5, 0x6e789e6a]);
});

test("jumps as it steps", () => expectExactJumps(superDuper, 5));

test("is back at its start after the stated period", () => {
  const generator = start(superDuper);
  generator.skip(2n ** 30n * (2n ** 21n - 1n) * (2n ** 11n - 1n));
  expect(generator.save()).toEqual(start(superDuper).save());
});
