import { describe, expect, test } from "vitest";
import { soundWords } from "../../../test/support/sound.ts";
import { createConverter } from "../convert.ts";
import { interpret, LONG_SAMPLE } from "./interpret.ts";

function sample(shape, count = 4096, seed = 1) {
  const next = soundWords(BigInt(seed));
  return Float64Array.from({ length: count }, () => shape((next() + (next() >>> 11) / 2 ** 21) / 2 ** 32));
}
const on =
  (m, phase = 0) =>
  (u) =>
    (Math.floor(u * m) + phase) / m;
const fixed =
  (decimals, shape = (u) => u) =>
  (u) =>
    Number(shape(u).toFixed(decimals));
const shortSingle = (u) =>
  Number([6, 7, 8, 9].map((d) => u.toPrecision(d)).find((text) => Math.fround(Number(text)) === u));

describe("the resolution of floats", () => {
  test.each([
    ["full doubles", (u) => u, 2 ** 53],
    ["k/2^52", on(2 ** 52), 2 ** 52],
    ["k/2^48", on(2 ** 48), 2 ** 48],
    ["k/2^32", on(2 ** 32), 2 ** 32],
    ["(k+0.5)/2^32", on(2 ** 32, 0.5), 2 ** 32],
    ["(k+0.5)/2^16", on(2 ** 16, 0.5), 2 ** 16],
    ["k/2^24", on(2 ** 24), 2 ** 24],
    ["k/(2^31-1)", on(2 ** 31 - 1), 2 ** 31 - 1],
    ["k/(2^32-208)", on(2 ** 32 - 208), 2 ** 32 - 208],
    ["k/233280", on(233280), 233280],
    ["k/(10^8+1)", on(10 ** 8 + 1), 10 ** 8 + 1],
    ["k/6", on(6), 6],
    ["k/8", on(8), 8],
    ["k/255 up to 1", (u) => Math.floor(u * 256) / 255, 256],
    ["doubles rounded to singles", Math.fround, 2 ** 23],
    ["singles printed short", (u) => shortSingle(on(2 ** 24)(u)), 2 ** 24],
    ["2 decimals", fixed(2), 100],
    ["6 decimals", fixed(6), 10 ** 6],
    ["8 decimals", fixed(8), 10 ** 8],
    ["15 decimals", fixed(15), 10 ** 15],
    ["6 significant digits", (u) => Number(u.toPrecision(6)), 10 ** 6],
    ["k/2^15 to 6 decimals", fixed(6, on(2 ** 15)), 2 ** 15],
    ["k/2^32 to 10 decimals", fixed(10, on(2 ** 32)), 2 ** 32],
    ["k/(2^31-1) to 15 digits", (u) => Number(on(2 ** 31 - 1)(u).toPrecision(15)), 2 ** 31 - 1],
    ["k/233280 to 9 decimals", fixed(9, on(233280)), 233280],
    ["k/32767 up to a 1 that the sample may miss", (u) => Math.floor(u * 2 ** 15) / 32767, 2 ** 15],
    ["k/233280 in single precision", (u) => Math.fround(on(233280)(u)), 233280],
    ["k/30269 in single precision, to 8 decimals", fixed(8, (u) => Math.fround(on(30269)(u))), 30269],
    ["6 decimals in single precision", (u) => Math.fround(fixed(6)(u)), 10 ** 6],
    ["7 decimals in single precision", (u) => Math.fround(fixed(7)(u)), 10 ** 7],
    ["31 bits times a rounded constant", (u) => Math.floor(u * 2 ** 31) * 4.656612875e-10, 2 ** 31],
  ])("of %s is found", async (_, shape, levels) => {
    for (const seed of [1, 2]) {
      const { conversion } = await interpret(sample(shape, 4096, seed), {});
      expect(conversion).toMatchObject({ inferred: true, domain: { levels } });
    }
  });

  test("of 30 or 100 numbers with two decimals is always 100 levels", async () => {
    for (let seed = 0; seed < 300; seed++) {
      const { conversion } = await interpret(sample(fixed(2), seed % 2 ? 30 : 100, seed), {});
      expect(conversion.domain.levels).toBe(100);
    }
  });

  test("lets printed floats give back the very words that they were made of", async () => {
    const exact = sample(on(2 ** 32));
    const printed = exact.map(fixed(10));
    for (const options of [{}, { bits: 32 }]) {
      const { conversion } = await interpret(printed, options);
      expect(createConverter(conversion).words(printed)).toEqual(Uint32Array.from(exact, (u) => u * 2 ** 32));
    }
  });

  test.each([
    ["k/2^24 to 7 decimals", fixed(7, on(2 ** 24)), 4096, 10 ** 4],
    ["k/2^24 to 6 decimals", fixed(6, on(2 ** 24)), LONG_SAMPLE, 10 ** 4],
    ["singles to 7 digits", (u) => Number(Math.fround(u).toPrecision(7)), 4096, 10 ** 4],
    ["k/2^20 cut to 6 decimals", (u) => Math.floor(on(2 ** 20)(u) * 1e6) / 1e6, 4096, 100],
    ["doubles to 6 decimals", fixed(6), LONG_SAMPLE, 10 ** 6],
  ])("of %s keeps the digits that are even", async (_, shape, count, levels) => {
    const long = sample(shape, count);
    const { conversion, notes } = await interpret(long.subarray(0, 4096), {}, { longSample: () => long });
    expect(conversion.domain.levels).toBe(levels);
    expect(notes.some((note) => note.includes("uneven"))).toBe(levels < 10 ** 6);
  });

  test("gives each level of such digits its share of the grid, to within a point", async () => {
    const print = (u) => Math.round(u * 1e5) / 1e5;
    const { conversion } = await interpret(
      sample((u) => print(on(2 ** 17)(u))),
      {},
    );
    const everyPoint = Float64Array.from({ length: 2 ** 17 }, (_, k) => print(k / 2 ** 17));
    const counts = Array(100).fill(0);
    for (const value of createConverter(conversion).values(everyPoint)) counts[Math.round(100 * value)]++;
    expect(new Set(counts)).toEqual(new Set([1310, 1311]));
  });

  test("counts a rounded 1.00 as 0, and says so", async () => {
    const numbers = Float64Array.of(0.29, 1, 0.57, 0.7, 0);
    const { conversion, notes } = await interpret(numbers, {});
    expect([...createConverter(conversion).values(numbers)]).toEqual([0.29, 0, 0.57, 0.7, 0]);
    expect(notes).toEqual([expect.stringContaining("counts as 0")]);
  });

  test("is what --bits declares", async () => {
    const { conversion } = await interpret(sample(on(2 ** 32)), { bits: "53" });
    expect(conversion).toMatchObject({ inferred: false, domain: { levels: 2 ** 53 } });
  });

  test("warns of --bits that the decimals cannot give evenly", async () => {
    expect((await interpret(sample(fixed(6)), { bits: 16 })).notes).toEqual([expect.stringContaining("evenly")]);
    expect((await interpret(sample(fixed(6, on(2 ** 16))), { bits: 16 })).notes).toEqual([]);
  });

  test("is not guessed for numbers outside [0, 1)", async () => {
    await expect(
      interpret(
        sample((u) => 2 * u - 1),
        {},
      ),
    ).rejects.toThrow(/--distribution/);
  });
});

describe("rounded samples of a distribution", () => {
  const wait = (m) => (u) => -Math.log1p(-on(m)(u));
  test.each([
    ["doubles in single precision", (u) => Math.fround(wait(2 ** 53)(u)), 2 ** 53],
    ["doubles to 3 decimals", fixed(3, wait(2 ** 53)), 2 ** 53],
    ["16 bits to 6 decimals", fixed(6, wait(2 ** 16)), 2 ** 16],
    ["24 bits in single precision", (u) => Math.fround(wait(2 ** 24)(u)), 2 ** 13],
  ])("made of %s claim no more than their generator has", async (_, shape, levels) => {
    const { conversion } = await interpret(sample(shape), { distribution: "exponential:rate=1" });
    expect(conversion.domain.levels).toBe(levels);
  });

  test.each([
    [2, "are stored in single precision", (all) => all.map(Math.fround)],
    [6, "could all be singles", (all) => all.with(0, 10.123456)],
  ])("keep their %i decimals when they %s", async (decimals, _, change) => {
    const stored = change(sample(fixed(decimals, wait(2 ** 53))));
    const { notes } = await interpret(stored, { distribution: "exponential:rate=1" });
    expect(notes).toEqual([expect.stringContaining(`rounded to ${decimals} decimals`)]);
  });
});

describe("undeclared integers", () => {
  const below =
    (size, low = 0) =>
    (u) =>
      low + Math.floor(u * size);

  test.each([
    [below(6, 1), 100, "--range 1..6"],
    [below(10), 100, "--range 0..9"],
    [below(2), 100, "--range 0..1"],
    [below(256), 4096, "--bits 8"],
    [below(2 ** 15), 4096, "--bits 15"],
    [below(2 ** 31), 4096, "--bits 31"],
    [below(2 ** 48), 4096, "--bits 48"],
    [below(10 ** 9), 4096, "--range 0..10^9-1"],
    [below(11, -5), 4096, "--range -5..5"],
    [below(3 * 10 ** 9), 4096, "--range LO..HI"],
  ])("that are narrow get a hint (%#)", async (shape, count, flag) => {
    expect((await interpret(sample(shape, count), {})).notes).toEqual([expect.stringContaining(flag)]);
  });

  test("that fill their words get none, signed or not", async () => {
    for (let seed = 0; seed < 100; seed++) {
      const { notes, conversion } = await interpret(
        sample(below(2 ** 32, seed % 2 ? 0 : -(2 ** 31)), 30, seed),
        {},
      );
      expect([notes, conversion.domain]).toEqual([[], { kind: "integer", low: 0n, size: 2n ** 32n }]);
    }
  });
});
