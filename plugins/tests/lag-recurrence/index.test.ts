import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { constant } from "../../../test/support/flawed-field.ts";
import { lfib17, lfib607, r250 } from "../../../test/support/flawed.ts";
import { inHalves, passesSoundSources, recurring } from "../../../test/support/laws.ts";
import { jsf32 } from "../../../test/support/sound.ts";
import lagRecurrence from "./index.ts";

const WORD = 2n ** 32n;
const formula = (source, maxLag = 65536) =>
  measure(lagRecurrence, { maxLag }, source).finding?.split(" (checked")[0];
const rotl = (x, by, width = 32n) => BigInt.asUintN(Number(width), (x << by) | (x >> (width - by)));
const words = (reach, next, more = {}) => recurring({ reach, modulus: WORD, next, output: { bits: 32 }, ...more });
const below = (modulus) => ({ modulus, output: { range: [0n, modulus - 1n] } });
const wide = { modulus: 2n ** 64n, output: { bits: 64 } };

passesSoundSources(lagRecurrence, { maxLag: 4096 });

test.each([
  ["x[n] = x[n−17] + x[n−5] mod 2^32", lfib17],
  ["x[n] = x[n−607] + x[n−273] mod 2^32", lfib607],
  ["x[n] = x[n−250] xor x[n−103]", r250],
  ["x[n] = x[n−1]", constant],
  ["x[n] = x[n−44497] − x[n−21034] mod 2^32", words(44497, (x) => x(44497) - x(21034))],
  ["x[n] = x[n−55] + x[n−24] + 12345 mod 2^32", words(55, (x) => x(55) + x(24) + 12345n)],
  [
    "x[n] = x[n−9689] xor x[n−6988] xor x[n−1586] xor x[n−471]",
    words(9689, (x) => x(9689) ^ x(6988) ^ x(1586) ^ x(471)),
  ],
  ["x[n] = x[n−3000] + x[n−7] − x[n−1200] + 1 mod 2^32", words(3000, (x) => x(3000) + x(7) - x(1200) + 1n)],
  ["x[n] = x[n−100] − x[n−37] mod 2^30", words(100, (x) => x(100) - x(37), below(2n ** 30n))],
  ["x[n] = x[n−55] − x[n−24] mod 1000000000", words(55, (x) => x(55) - x(24), below(10n ** 9n))],
  ["x[n] = x[n−55] − x[n−34] mod 2^31-1", words(55, (x) => x(55) - x(34), below(2n ** 31n - 1n))],
  ["x[n] = x[n−55] + x[n−24] mod 256", words(55, (x) => x(55) + x(24), below(256n))],
  ["x[n] = x[n−607] + x[n−273] mod 2^64", words(607, (x) => x(607) + x(273), wide)],
  ["x[n] = x[n−127] · x[n−30] mod 2^32", words(127, (x) => x(127) * x(30), { odd: true })],
  ["x[n] = x[n−17] · x[n−5] mod 2^31-1", words(17, (x) => x(17) * x(5), below(2n ** 31n - 1n))],
  [
    "x[n] = x[n−1279] · x[n−418] mod 2^33, where x is twice the output plus 1",
    words(1279, (x) => x(1279) * x(418), { modulus: 2n * WORD, odd: true, show: (x) => x >> 1n }),
  ],
  ["x[n] = rotl(x[n−17], 9) + rotl(x[n−10], 13) mod 2^32", words(17, (x) => rotl(x(17), 9n) + rotl(x(10), 13n))],
  ["x[n] = rotl(x[n−1279] + x[n−418], 19) mod 2^32", words(1279, (x) => rotl((x(1279) + x(418)) % WORD, 19n))],
  ["x[n] = rotl(x[n−2281], 1) xor x[n−1029]", words(2281, (x) => rotl(x(2281), 1n) ^ x(1029))],
  [
    "x[n] = rotl(rotl(x[n−17], 5) + x[n−7], 11) mod 2^32",
    words(17, (x) => rotl((rotl(x(17), 5n) + x(7)) % WORD, 11n)),
  ],
])("it finds %s", (expected, source) => expect(formula(source)).toBe(expected));

test.each([
  ["x[n] = x[n−22] − x[n−43] mod 2^32-5", words(43, (x, borrow) => x(22) - x(43) + borrow, below(WORD - 5n))],
  ["x[n] = x[n−10] − x[n−24] mod 2^24", words(24, (x, borrow) => x(10) - x(24) + borrow, below(2n ** 24n))],
  ["x[n] = x[n−9689] + x[n−4187] mod 2^32", words(9689, (x, carry) => x(9689) + x(4187) + carry)],
  [
    "x[n] = x[n−31] + x[n−3] mod 2^31",
    words(31, (x) => x(31) + x(3), { output: { bits: 31 }, show: (x) => x >> 1n }),
  ],
  [
    "x[n] = x[n−55] + x[n−24] mod 32768",
    words(55, (x) => x(55) + x(24), { output: { bits: 15 }, show: (x) => x >> 17n }),
  ],
  [
    "x[n] = x[n−256] + x[n−179] + x[n−119] + x[n−55] mod 2^32",
    words(256, (x) => x(256) + x(179) + x(119) + x(55), { modulus: 2n ** 64n, show: (x) => x >> 32n }),
  ],
  [
    "x[n] = x[n−1214] + x[n−546] mod 2^32",
    inHalves(
      words(607, (x) => x(607) + x(273), wide),
      4000,
    ),
  ],
])("it finds %s, up to a carry", (expected, source) =>
  expect(formula(source)).toBe(`${expected}, give or take a carry`),
);

test("it finds rotations of 64-bit outputs, whole or in halves", () => {
  const ranrot = words(17, (x) => rotl(x(17), 45n, 64n) + rotl(x(10), 13n, 64n), wide);
  const expected = "x[n] = rotl(x[n−17], 45) + rotl(x[n−10], 13) mod 2^64";
  expect(formula(ranrot, 8192)).toBe(expected);
  expect(formula(inHalves(ranrot, 70000))).toBe(`Read as 64-bit outputs, ${expected}`);
});

test("it finds Marsaglia's multiply-with-carry generators with long lags", () => {
  expect(formula(words(256, (x, carry) => 809430660n * x(256) + carry))).toBe(
    "This is multiply-with-carry: x[n] = 809430660·x[n−256] + carry mod 2^32",
  );
  // Rounding −(t + 1)/b down gives −1 − ⌊t/b⌋, so the carry comes back complemented.
  const complementary = words(4096, (x, carry) => -(18782n * x(4096) + ~carry) - 1n, { modulus: WORD - 1n });
  expect(formula(complementary)).toBe("This is multiply-with-carry: x[n] = −(18782·x[n−4096] + carry) mod 2^32-1");
});

test("it finds subtract-with-borrow modulo 2^32 − 5 in words, also beneath a Weyl sequence", () => {
  const borrowing = words(43, (x, borrow) => x(22) - x(43) + borrow, { modulus: WORD - 5n });
  const plain = inHalves(borrowing, 5000);
  expect(formula(plain, 4096)).toMatch(/^x\[n\] = x\[n−22\] − x\[n−43\] mod 2\^32, give or take 6$/);
  expect(
    formula(
      plain.map((x, n) => x + Math.imul(n, 362436069)),
      4096,
    ),
  ).toMatch(/^The differences x of the outputs obey x\[n\] = x\[n−22\] − x\[n−43\] \+ 362436069 mod 2\^32/);
});

test("it finds a law that holds only within batches", () => {
  const plain = inHalves(
    words(55, (x, carry) => x(55) + x(24) + carry),
    30000,
  );
  const thinned = plain.filter((_, n) => n % 389 < 100);
  expect(measure(lagRecurrence, { maxLag: 4096 }, thinned).finding).toMatch(
    /^x\[n\] = x\[n−55\] \+ x\[n−24\] mod 2\^32, give or take a carry \(true of 4[5-7]\d of the 1,024/,
  );
});

test("it finds a law that tempering leaves in the leading bits alone", () => {
  const tempered = words(1279, (x) => x(1279) + x(418), { show: (x) => x ^ (x >> 16n) });
  expect(formula(tempered)).toBe(
    "The leading 16 bits x of the outputs obey x[n] = x[n−1279] + x[n−418] mod 2^16, give or take a carry",
  );
});

test("small numbers in wide words are given no law", () => {
  for (const bits of [1, 3, 8, 16, 20, 24]) {
    expect(
      formula(
        inHalves(jsf32, 6000).map((word) => word >>> (32 - bits)),
        4096,
      ),
    ).toBeUndefined();
  }
});

test("a stream that is nearly constant ends", () => {
  const sparse = new Uint32Array(70000).map((_, i) => (Math.imul(i * i, 0x9e3779b1) >>> 26 ? 0 : i));
  expect(measure(lagRecurrence, {}, sparse).words).toBe(66560);
});
