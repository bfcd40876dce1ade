import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { lcg48, lcg69069 } from "../../../test/support/flawed.ts";
import { congruential, drawing, inHalves, passesSoundSources } from "../../../test/support/laws.ts";
import lcgParameters from "./index.ts";

const knuth = [6364136223846793005n, 1442695040888963407n, 2n ** 64n];
const found = (source) => {
  const { a, c, m } = measure(lcgParameters, {}, source).facts;
  return [a, c, m].map(BigInt);
};

passesSoundSources(lcgParameters, {});

test("it names the generator", () => {
  expect(measure(lcgParameters, {}, lcg69069).finding).toMatch(/^This is an LCG with a = 69069, c = 1, m = 2\^32/);
});

test.each([
  [[16807n, 0n, 2n ** 31n - 1n], { range: [1, 2 ** 31 - 2] }],
  [[48271n, 0n, 2n ** 31n - 1n], { bits: 32 }],
  [[65539n, 0n, 2n ** 31n], { bits: 31 }],
  [[9301n, 49297n, 233280n], { range: [0, 233279] }],
  [[75n, 74n, 65537n], { bits: 32 }],
  [[5n, 3n, 16n], { bits: 4 }],
  [[1n, 0x9e3779b9n, 2n ** 32n], { bits: 32 }],
  [[427419669081n, 0n, 999999999989n], { range: [0, 999999999988] }],
  [[25214903917n, 11n, 2n ** 48n], { bits: 48 }],
  [knuth, { bits: 64 }],
])("it recovers %s from %o", (law, output) => expect(found(congruential(law, output))).toEqual(law));

test("it recovers them from floats, and from 64-bit outputs in halves", () => {
  const law = [25214903917n, 11n, 2n ** 48n];
  expect(found(congruential(law, { float: true, resolution: 53 }, (x) => Number(x) / 2 ** 48))).toEqual(law);
  expect(found(inHalves(congruential(knuth, { bits: 64 }), 1000))).toEqual(knuth);
});

test("a counter that has not wrapped is given the modulus of its range", () => {
  expect(found(drawing({ bits: 32 }, (x) => () => (x += 3n)))).toEqual([1n, 3n, 2n ** 32n]);
});

test("it claims nothing that the data does not bear out", () => {
  const words = inHalves(lcg69069, 1000);
  words[998] ^= 1;
  for (const source of [words, lcg48, new Uint32Array(1000), new Float64Array(1000)]) {
    expect(measure(lcgParameters, {}, source).flawed).toBeUndefined();
  }
});
