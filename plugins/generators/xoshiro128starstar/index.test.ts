import { expect, test } from "vitest";
import { expectExactJumps, start } from "../../../test/support/draws.ts";
import xoshiro from "./index.ts";

test("gives the outputs of the authors' xoshiro128starstar.c from state (1, 2, 3, 4)", () => {
  const generator = start(xoshiro);
  generator.restore([1, 2, 3, 4]);
  expect(generator.numbers(10)).toEqual([
    11520, 0, 5927040, 70819200, 2031721883, 1637235492, 1287239034, 3734860849, 3729100597, 4258142804,
  ]);
});

test("takes its state from SplitMix64's published outputs", () => {
  expect(start(xoshiro, 0).save()).toEqual([0x7b1dcdaf, 0xe220a839, 0xa1b965f4, 0x6e789e6a]);
});

test("jumps as it steps", () => expectExactJumps(xoshiro, 5));

test("a jump of 2^64 is the authors' jump polynomial", () => {
  const [stepper, jumper] = [start(xoshiro, 5), start(xoshiro, 5)];
  const sum = new Uint32Array(4);
  for (const word of [0x8764000b, 0xf542d2d3, 0x6fa035c3, 0x77f2db5b]) {
    for (let bit = 0; bit < 32; bit++, stepper.take(1)) {
      if ((word >>> bit) & 1) stepper.save().forEach((x, i) => (sum[i] ^= x));
    }
  }
  jumper.skip(2n ** 64n);
  expect(jumper.save()).toEqual([...sum]);
});
