import { expect, test } from "vitest";
import mt19937 from "./index.ts";

test("gives the outputs that the C++ standard requires of std::mt19937", () => {
  const words = new Uint32Array(10000);
  mt19937.create(5489n).fill(words);
  expect([...words.subarray(0, 3)]).toEqual([3499211612, 581869302, 3890346734]);
  expect(words[9999]).toBe(4123659995);
});
