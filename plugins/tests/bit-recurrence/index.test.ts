import { measure } from "@rngcrush/core/testing";
import mt19937 from "@rngcrush/generator-mt19937";
import { expect, test } from "vitest";
import { xoshiro128plus } from "../../../test/support/flawed.ts";
import { drawing, inHalves, passesSoundSources, randomBelow } from "../../../test/support/laws.ts";
import bitRecurrence from "./index.ts";

const small = { maxDegree: 600 };

/** Sound outputs but for one bit, which follows b[n] = b[n−127] xor b[n−30] xor `constant`. */
function planted(output, size, bit, { constant = 0n, show = (x) => x } = {}) {
  return drawing(output, (seed) => {
    const random = randomBelow(seed);
    const bits = Array.from({ length: 127 }, () => random(2n));
    return () => {
      bits.push(bits.at(-127) ^ bits.at(-30) ^ constant);
      return show((random(size) & ~(1n << BigInt(bit))) | (bits.at(-1) << BigInt(bit)));
    };
  });
}

passesSoundSources(bitRecurrence, small);

test("every bit of the Mersenne Twister has the degree in its name", () => {
  const { flawed, facts, finding } = measure(bitRecurrence, {}, mt19937);
  expect(flawed).toBe(true);
  expect(facts.linearBits).toEqual(Array.from({ length: 32 }, (_, bit) => ({ bit, degree: 19937 })));
  expect(finding).toMatch(/^Bit 0 follows a linear recurrence of degree 19,937 .*all the other bits/);
});

test("the two lowest bits of xoshiro128+ have the degrees that its authors give", () => {
  expect(measure(bitRecurrence, { maxDegree: 9000 }, xoshiro128plus).facts.linearBits).toEqual([
    { bit: 0, degree: 128 },
    { bit: 1, degree: 8256 },
  ]);
});

test.each([
  ["32 bits", { bits: 32 }, 2n ** 32n, 13],
  ["31 bits", { bits: 31 }, 2n ** 31n, 0],
  ["15 bits", { bits: 15 }, 2n ** 15n, 14],
  ["64 bits, low half", { bits: 64 }, 2n ** 64n, 5],
  ["64 bits, high half", { bits: 64 }, 2n ** 64n, 47],
  ["a range", { range: [0, 999] }, 1000n, 2],
])("it finds one planted bit in %s", (_, output, size, bit) => {
  const { facts, finding } = measure(bitRecurrence, small, planted(output, size, bit));
  expect(facts.linearBits).toEqual([{ bit, degree: 127 }]);
  expect(finding).toContain("b[n] = b[n−127] xor b[n−30]");
});

test("it reads a float beyond its first 32 bits, and allows for a constant term", () => {
  const show = (x) => Number(x) / 2 ** 53;
  const floats = planted({ float: true, resolution: 53 }, 2n ** 53n, 3, { constant: 1n, show });
  expect(measure(bitRecurrence, small, floats).facts.linearBits).toEqual([{ bit: 3, degree: 128 }]);
});

test.each([9, 41])("it finds bit %i of 64-bit outputs that come as words", (bit) => {
  const { finding } = measure(bitRecurrence, small, inHalves(planted({ bits: 64 }, 2n ** 64n, bit), 11000));
  expect(finding).toMatch(/^Bit 9 of every second output follows a linear recurrence of degree 127/);
});

test("a short source is searched as far as it goes", () => {
  const { facts } = measure(bitRecurrence, {}, inHalves(xoshiro128plus, 400));
  expect(facts).toEqual({ searchedDegree: 160, linearBits: [{ bit: 0, degree: 128 }] });
});
