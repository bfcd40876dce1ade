import { expect, test } from "vitest";
import { start } from "../../../test/support/draws.ts";
import middleSquare from "./index.ts";

test("gives Knuth's example of ten digits (3.1)", () => {
  expect(start(middleSquare, 5772156649, { digits: 10 }).numbers(1)).toEqual([7923805949]);
});

test.each([2, 4, 6, 8, 10, 18, 20, 38])("takes the middle %i digits of the written square", (digits) => {
  for (const pattern of ["9", "73", "8675309"]) {
    let x = BigInt(pattern.repeat(digits).slice(0, digits));
    const generator = start(middleSquare, x, { digits });
    const middle = () =>
      String(x * x)
        .padStart(2 * digits, "0")
        .slice(digits / 2, -digits / 2);
    expect([7, 193].flatMap(generator.take)).toEqual(Array.from({ length: 200 }, () => (x = BigInt(middle()))));
  }
});

test("with 4 digits, every seed ends in a cycle of 4 or 1 within 111 steps", () => {
  const x = new Uint32Array(115);
  const late = Array.from({ length: 10000 }, (_, seed) => seed).filter((seed) => {
    middleSquare.create(BigInt(seed), { digits: 4n }).fill(x);
    return x[110] !== x[114];
  });
  expect(late).toEqual([]);
});

test("warns of seeds that collapse, and refuses what is impossible", () => {
  expect(middleSquare.warn(2500n, { digits: 4n })).toMatch("absorbing");
  expect(middleSquare.warn(99n, { digits: 4n })).toMatch("shrink to 0");
  expect(middleSquare.warn(3141n, { digits: 4n })).toBeUndefined();
  expect(() => start(middleSquare, 10000)).toThrow("from 0 to 9999");
  expect(() => start(middleSquare, 1, { digits: 5 })).toThrow("must be even");
});
