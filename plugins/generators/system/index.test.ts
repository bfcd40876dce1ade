import { expect, test } from "vitest";
import system from "./index.ts";

test("fills the view that it is given, and no more, differently each time", () => {
  const [one, two] = [1, 2].map(() => {
    const words = new Uint32Array(new SharedArrayBuffer(4 * 18));
    system.create(0n).fill(words.subarray(1, 17));
    return words;
  });
  expect([one[0], one[17]]).toEqual([0, 0]);
  expect(one).not.toEqual(two);
});
