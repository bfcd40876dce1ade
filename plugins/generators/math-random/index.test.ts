import { expect, test, vi } from "vitest";
import mathRandom from "./index.ts";

test("passes on what Math.random gives, in order", () => {
  const spy = vi.spyOn(Math, "random").mockReturnValueOnce(0.25).mockReturnValueOnce(0).mockReturnValueOnce(0.75);
  const values = new Float64Array(3);
  mathRandom.create(0n).fill(values);
  spy.mockRestore();
  expect([...values]).toEqual([0.25, 0, 0.75]);
});
