import { expect, test } from "vitest";
import { expectExactJumps, start } from "../../../test/support/draws.ts";
import mt19937 from "./index.ts";

test("gives the outputs that the C++ standard requires of std::mt19937", () => {
  const words = new Uint32Array(10000);
  mt19937.create(5489n).fill(words);
  expect([...words.subarray(0, 3)]).toEqual([3499211612, 581869302, 3890346734]);
  expect(words[9999]).toBe(4123659995);
});

test("jumps as it steps", () => expectExactJumps(mt19937, 7));

test.each([19937, 19938, 19939, 1_234_567])("a jump of %i leaves the very state that stepping does", (steps) => {
  const [stepper, jumper] = [start(mt19937), start(mt19937)];
  stepper.fill(new Uint32Array(steps));
  jumper.skip(BigInt(steps));
  expect(jumper.save()).toEqual(stepper.save());
});

test("refuses a seed out of range and a damaged state", () => {
  expect(() => start(mt19937, 2n ** 32n)).toThrow("mt19937: the seed must be from 0 to 2^32-1 (got 4294967296)");
  expect(() => start(mt19937, -1)).toThrow("from 0 to");
  expect(() => start(mt19937).restore([1, 2, 3])).toThrow("624 in all");
  expect(() => start(mt19937).restore(new Array(624).fill(0.5))).toThrow("32-bit words");
});
