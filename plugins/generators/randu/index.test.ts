import { expect, test } from "vitest";
import { expectExactJumps, start } from "../../../test/support/draws.ts";
import randu from "./index.ts";

test("gives OEIS A096555", () => {
  expect(start(randu).numbers(6)).toEqual([65539, 393225, 1769499, 7077969, 26542323, 95552217]);
});

test("obeys 9xₙ − 6xₙ₊₁ + xₙ₊₂ ≡ 0, on 15 planes", () => {
  const x = start(randu, 12345).numbers(20000);
  const planes = new Set(x.slice(2).map((last, i) => (9 * x[i] - 6 * x[i + 1] + last) / 2 ** 31));
  expect([...planes].sort((p, q) => p - q)).toEqual(Array.from({ length: 15 }, (_, i) => i - 5));
});

test("jumps as it steps", () => expectExactJumps(randu, 12345));

test("warns of an even seed", () => expect(randu.warn(2n, {})).toMatch("is even"));
