import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { pieces } from "../../test/support/data.ts";
import { soundWords } from "../../test/support/sound.ts";
import { blockChecker } from "./check.ts";
import { createConverter, traitsOf } from "./convert.ts";
import { packingOf } from "./convert/pack.ts";
import { bitsDomain, layoutOf, wordsOf } from "./domain.ts";
import { viewOf } from "./options.ts";

const range = (low, high) => ({ kind: "integer", low: BigInt(low), size: BigInt(high) - BigInt(low) + 1n });
const blockOf = (domain, draws) => Uint32Array.from(draws.flatMap((x) => [...wordsOf(x, layoutOf(domain).width)]));
const cuts = fc.array(fc.integer({ min: 1, max: 70 }), { minLength: 1, maxLength: 5 });

function convert(conversion, draws, lengths = [16384], as = "words") {
  const converter = createConverter(conversion);
  const { width } = layoutOf(conversion.domain);
  const block = conversion.domain.kind === "float" ? Float64Array.from(draws) : blockOf(conversion.domain, draws);
  const blocks = [
    ...pieces(
      block,
      lengths.map((length) => length * width),
    ),
  ];
  return blocks.flatMap((each) => [...converter[as](each)]);
}

function soundDraws({ low, size }, count, seed = 1) {
  const next = soundWords(BigInt(seed));
  const wide = () => [0, 1, 2, 3, 4, 5].reduce((sum) => (sum << 32n) | BigInt(next()), 0n);
  return Array.from({ length: count }, () => low + (wide() % size));
}

/** The packing rule in exact arithmetic, with the spare bits as a list. */
function plainPack(levels, size) {
  const { group, fill } = packingOf(Number(size));
  const span = size ** BigInt(group);
  const share = (span << BigInt(fill)) >> 32n;
  const top = (((share << 32n) - 1n) >> BigInt(fill)) + 1n;
  const [words, spare] = [[], []];
  for (let at = 0; at + group <= levels.length; at += group) {
    const value = levels.slice(at, at + group).reduce((sum, level) => sum * size + level, 0n);
    if (value >= top) continue;
    if (spare.length < fill) {
      const bits = Math.min(28, (value ^ top).toString(2).length - 1);
      for (let bit = 0n; bit < bits; bit++) spare.push((value >> bit) & 1n);
      continue;
    }
    const word = spare.splice(0, fill).reduceRight((sum, bit) => 2n * sum + bit, value) / share;
    if (word < 2n ** 32n) words.push(Number(word));
  }
  return words;
}

describe("packing", () => {
  test("equals the rule in exact arithmetic, wherever blocks are cut", () => {
    const sizes = fc.oneof(
      ...[100n, 2n ** 17n, 2n ** 33n, 2n ** 52n - 2n ** 33n].map((max) => fc.bigInt({ min: 3n, max })),
    );
    const isPacked = (size) => (size & (size - 1n)) !== 0n && traitsOf({ domain: range(1, size) }).packed;
    const property = fc.property(
      sizes.filter(isPacked),
      fc.bigInt({ min: -9n, max: 2n ** 70n }),
      cuts,
      (size, low, lengths) => {
        const draws = soundDraws({ low, size }, 400);
        const levels = draws.map((x) => x - low);
        expect(convert({ domain: { kind: "integer", low, size } }, draws, lengths)).toEqual(
          plainPack(levels, size),
        );
      },
    );
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  test("joins draws of 1 to 29 bits end to end", () => {
    for (let bits = 1; bits < 30; bits++) {
      const draws = soundDraws(bitsDomain(bits), 200);
      const joined = draws.map((x) => x.toString(2).padStart(bits, "0")).join("");
      const expected = joined.match(/.{32}/g).map((word) => parseInt(word, 2));
      expect(convert({ domain: bitsDomain(bits) }, draws, [7, 1, 32])).toEqual(expected);
    }
  });

  test.each([6, 62, 10 ** 6, 10 ** 9, 10 ** 12])("makes as many words of %d levels as it says", (size) => {
    const domain = range(0, size - 1);
    const words = convert({ domain }, soundDraws(domain, 20000));
    expect(words.length / 20000 / traitsOf({ domain }).wordsPerDraw).toBeCloseTo(1, 1);
  });

  test.each([3, 6, 10 ** 9, 10 ** 12])("shows a source of %d levels that is stuck on a rejected value", (size) => {
    const words = convert({ domain: range(1, size) }, Array(5000).fill(BigInt(size)));
    expect(words.length).toBeGreaterThan(100);
    expect(new Set(words).size).toBe(1);
  });

  test("shows a source that gives its rejected top value every other time", () => {
    const domain = range(0, 10 ** 9 - 1);
    const draws = soundDraws(domain, 4000).map((x, index) => (index % 2 ? 999_999_999n : x));
    const words = convert({ domain }, draws);
    expect(words.filter((word) => word === 2 ** 32 - 1).length).toBeGreaterThan(words.length / 4);
  });
});

describe("scaling", () => {
  test.each([
    [bitsDomain(29), true, 32],
    [bitsDomain(30), false, 30],
    [range(1, 2 ** 31 - 2), false, 31],
    [range(0, 2 ** 32 - 210), false, 32],
    [range(0, 2 ** 31 - 10 ** 4), true, 32],
    [range(0, 10 ** 12), true, 32],
    [bitsDomain(48), false, 32],
    [range(0, 10 ** 16), false, 32],
  ])("is chosen by the size of the range (%#)", (domain, packed, wordBits) => {
    expect(traitsOf({ domain })).toMatchObject({ packed, wordBits });
  });

  test("takes the leading 32 bits of draws of 30 to 128 bits", () => {
    for (let bits = 30; bits <= 128; bits++) {
      const draws = soundDraws(bitsDomain(bits), 30);
      const expected = draws.map((x) => Number((x << 32n) >> BigInt(bits)));
      expect(convert({ domain: bitsDomain(bits) }, draws, [4, 9])).toEqual(expected);
    }
  });

  test.each([2n ** 31n - 1n, 2n ** 61n - 1n, 10n ** 19n, 10n ** 38n])("divides by a modulus of %s", (size) => {
    const domain = { kind: "integer", low: 0n, size };
    const draws = [0n, size - 1n, ...soundDraws(domain, 5000)];
    const words = convert({ domain }, draws, [3, 4097]);
    // A double's rounding may move a word that lies on a boundary.
    const errors = draws.map((x, index) => Math.abs(Number((x << 32n) / size) - words[index]));
    expect(Math.max(...errors)).toBeLessThanOrEqual(1);
    expect(errors.filter(Boolean).length).toBeLessThan(3);
    expect(Math.max(...convert({ domain }, draws, [99], "values"))).toBeLessThan(1);
  });

  test("rounds floats down to words", () => {
    const floats = [0, 0.5, 1 - 2 ** -53, 2 ** -32, 2 ** -33, 0.1];
    expect(convert({ domain: { kind: "float", levels: 2 ** 53 } }, floats)).toEqual([
      0,
      2 ** 31,
      2 ** 32 - 1,
      1,
      0,
      429496729,
    ]);
  });

  test("gives a die's values as sixths", () => {
    expect(convert({ domain: range(1, 6) }, [1n, 4n, 6n], [2], "values")).toEqual([0, 0.5, 5 / 6]);
  });
});

describe("views", () => {
  test.each([
    [undefined, [0x89abcdef, 0x01234567]],
    ["high", [0x01234567]],
    ["low", [0x89abcdef]],
    ["high-reversed", [0xe6a2c480]],
    ["low-reversed", [0xf7b3d591]],
    ["both-reversed", [0xf7b3d591, 0xe6a2c480]],
  ])("%s of 64 bits", (view, words) => {
    expect(convert(viewOf(bitsDomain(64), view, "both"), [0x0123456789abcdefn])).toEqual(words);
  });

  test("reverses only the bits that a narrower source claims", () => {
    expect(convert(viewOf(bitsDomain(31), "reversed", "high"), [1n, 2n ** 30n])).toEqual([2 ** 31, 2]);
  });

  test("refuses a half that a source does not have", () => {
    expect(() => viewOf(bitsDomain(32), "low", "high")).toThrow(/more than 32/);
    expect(() => viewOf(bitsDomain(48), "both", "high")).toThrow(/64-bit/);
    expect(() => viewOf(bitsDomain(64), "hihg", "high")).toThrow(/Did you mean "high"/);
  });
});

test("a draw just outside its range is named, and those at its ends pass", () => {
  const property = fc.property(
    fc.bigInt({ min: -(2n ** 40n), max: 2n ** 100n }),
    fc.bigInt({ min: 2n, max: 2n ** 70n }),
    (low, size) => {
      const domain = { kind: "integer", low, size };
      const check = (draws) => blockChecker(domain)(blockOf(domain, draws), 10);
      check([low, low + size - 1n]);
      expect(() => check([low, low + size])).toThrow(/^draw 12 /);
      expect(() => check([low - 1n])).toThrow(/^draw 11 /);
    },
  );
  fc.assert(property, { seed: 2 });
});
