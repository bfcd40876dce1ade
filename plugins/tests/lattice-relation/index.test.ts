import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { flawed, WIDE_MULTIPLIER } from "../../../test/support/flawed.ts";
import { congruential, drawing, inHalves, passesSoundSources, recurring } from "../../../test/support/laws.ts";
import { jsf32 } from "../../../test/support/sound.ts";
import latticeRelation from "./index.ts";

const found = (source) => {
  const { a, m } = measure(latticeRelation, {}, source).facts;
  return [BigInt(a), BigInt(m)];
};
const floats = { float: true, resolution: 53 };

passesSoundSources(latticeRelation, { terms: 12 });

test.each([
  ["lcg48", 0x5deece66dn, 2n ** 48n],
  ["lcg64hi", 6364136223846793005n, 2n ** 64n],
  ["lcg128hi", WIDE_MULTIPLIER, 2n ** 128n],
  ["mwc64", 4294957665n, 4294957665n * 2n ** 32n - 1n],
  ["mwc1616", 18030n, 18030n * 2n ** 16n - 1n],
])("it recovers the multiplier and modulus of %s", (id, a, m) => expect(found(flawed[id])).toEqual([a, m]));

test.each([
  ["a prime modulus", [437799614237992725n, 0n, 2n ** 61n - 1n], { bits: 32 }, (x) => x >> 29n],
  ["a 127-bit prime", [WIDE_MULTIPLIER, 0n, 2n ** 127n - 1n], { bits: 64 }, (x) => x >> 63n],
  ["floats", [16807n, 0n, 2n ** 31n - 1n], floats, (x) => Number(x) / (2 ** 31 - 1)],
  ["15 bits", [214013n, 2531011n, 2n ** 31n], { bits: 15 }, (x) => x >> 16n],
  ["a range of 1,000", [69069n, 1n, 2n ** 32n], { range: [0, 999] }, (x) => (x * 1000n) >> 32n],
])("it recovers them from %s", (_, [a, c, m], output, show) => {
  expect(found(congruential([a, c, m], output, show))).toEqual([a, m]);
});

test("three terms give RANDU's planes", () => {
  const randu = congruential([65539n, 0n, 2n ** 31n], { bits: 31 });
  expect(measure(latticeRelation, { terms: 3 }, randu).facts.weights).toEqual([9, -6, 1]);
});

test("the weights for a multiple recursive generator are a multiple of its polynomial", () => {
  const modulus = 2n ** 31n - 1n;
  const next = (x) => 107374182n * x(1) + 104480n * x(5);
  const { weights } = measure(
    latticeRelation,
    {},
    recurring({ reach: 5, modulus, next, output: { bits: 31 } }),
  ).facts;
  const rest = weights.map(BigInt);
  while (rest.length > 5) {
    const top = rest.pop();
    rest[rest.length - 1] += top * 107374182n;
    rest[rest.length - 5] += top * 104480n;
  }
  expect(rest.map((each) => each % modulus)).toEqual([0n, 0n, 0n, 0n, 0n]);
});

test("it finds L'Ecuyer's 1988 difference of two LCGs, and multiply-with-carry on 64-bit words in halves", () => {
  const combined = drawing({ range: [0, 2147483561] }, () => {
    let [x, y] = [12345n, 67890n];
    return () => ((x = (40014n * x) % 2147483563n) - (y = (40692n * y) % 2147483399n) + 2147483562n) % 2147483562n;
  });
  const next = (x, carry) => 0xffa04e67b3c95d86n * x(2) + carry;
  const wide = recurring({ reach: 2, modulus: 2n ** 64n, next, output: { bits: 64 } });
  for (const source of [combined, inHalves(wide, 3000)])
    expect(measure(latticeRelation, {}, source).flawed).toBe(true);
});

test("bytes of minstd, packed four to a word, show the fourth power of its multiplier", () => {
  const minstd = congruential([16807n, 0n, 2n ** 31n - 1n], { bits: 8 }, (x) => x >> 23n);
  const words = new Uint32Array(Uint8Array.from(inHalves(minstd, 10000)).buffer);
  expect(found(words)).toEqual([16807n ** 4n % (2n ** 31n - 1n), 2n ** 31n - 1n]);
});

test("a grid is no law: floats with two decimals pass, whatever they claim", () => {
  const decimals = Float64Array.from(inHalves(jsf32, 3000), (word) => (word % 100) / 100);
  expect(measure(latticeRelation, {}, decimals).flawed).toBeUndefined();
});
