import { expect, test } from "vitest";
import reference from "../../../test/reference/spectral.json" with { type: "json" };
import { DEY, inspect, MINSTD, MMIX, RANDU } from "../../../test/support/theory.ts";
import spectral from "./index.ts";

test.each(reference.cases)("gives the reference values of $a mod $m", ({ a, m, nuSquared, merit }) => {
  const { facts } = inspect(spectral, { a, c: 1, m });
  expect(facts).toMatchObject({ modulus: m, nuSquared });
  merit.forEach((expected, i) => expect(facts.merit[i] / expected).toBeCloseTo(1, 4));
});

// C₂ to C₆ as printed. Row 3's multiplier is misprinted there as 3141592221,
// and row 6's as 2^16 − 3 mod 2^32. Row 1's C₅ and C₆ are printed 0.343 and 4.6232, but PARI/GP gives 0.3404 and 4.6155.
test.each([
  [{ a: 23, m: "10^8+1" }, "0.000017 0.00051 0.014 0.34 4.62"],
  [{ a: "2^18+1", c: 1, m: "2^35" }, "3.14 2e-9 2e-9 5e-9 1e-8"],
  [{ a: 3141592621, c: 1, m: "10^10" }, "1.44 0.44 1.92 0.07 0.08"],
  [{ a: 3141592221, c: 1, m: "2^35" }, "1.24 1.70 1.12 2.79 3.81"],
  [{ a: "5^15", c: 1, m: "2^35" }, "2.02 4.02 4.03 0.40 2.62"],
  [RANDU, "3.14 1e-5 1e-4 1e-3 0.02"],
])("reproduces Hidiroglou's Table 1 for %o", (generator, row) => {
  const printed = row.split(" ");
  const { merit } = inspect(spectral, generator, { dimensions: 6 }).facts;
  const asPrinted = (x, i) => (printed[i].includes("e") ? x.toExponential(0) : x.toFixed(printed[i].length - 2));
  expect(merit.map(asPrinted)).toEqual(printed);
});

test("takes m/4 for RANDU unless told otherwise, and says which", () => {
  expect(inspect(spectral, RANDU).notes[0]).toMatch("modulus m/4 = 2^29");
  expect(inspect(spectral, RANDU, { modulus: "m" }).facts.nuSquared[0]).toBe("2147221514");
  expect(inspect(spectral, { ...RANDU, c: 1 }, { modulus: "m/4" }).facts.nuSquared[0]).toBe("536936458");
  expect(inspect(spectral, MINSTD, { modulus: "m/4" }).skip).toMatch("multiple of 4");
});

test("condemns RANDU and Dey's two, but not multipliers in good standing", () => {
  for (const each of [RANDU, ...DEY]) expect(inspect(spectral, each).flawed).toBe(true);
  const good = [MINSTD, MMIX, { ...MINSTD, a: 48271 }, { a: 69069, c: 1, m: "2^32" }];
  for (const each of good) expect(inspect(spectral, each).flawed).toBeUndefined();
});

test("copes with the most lopsided lattices", () => {
  expect(inspect(spectral, { a: 0, m: "2^128" }).facts.nuSquared).toEqual(new Array(7).fill("1"));
  expect(inspect(spectral, { a: 1, m: "2^128" }).facts.nuSquared).toEqual(new Array(7).fill("2"));
});
