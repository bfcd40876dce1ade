import { andersonDarling, normalTails } from "@rngcrush/core";
import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { bitsOf, measureCut, roughWords, soundWords, sum } from "../../../test/support/bits.ts";
import { failsDegenerateStreams } from "../../../test/support/sorting.ts";
import { matchesTestU01 } from "../../../test/support/testu01.ts";
import fourier from "./index.ts";
import { summedSpectrum } from "./spectrum.ts";

matchesTestU01(fourier);

failsDegenerateStreams(fourier, { samples: 200, log2Length: 9, bits: 32 }, 3400);

const wordsEach = (size, bits) => Math.floor(size / bits) + 1;

/** Each string's power at these frequencies, from the definition, summed over the strings. */
function plainPowers(words, size, field, frequencies) {
  const angles = Float64Array.from({ length: size }, (_, i) => (2 * Math.PI * i) / size);
  const [cos, sin] = [angles.map(Math.cos), angles.map(Math.sin)];
  const length = wordsEach(size, field.bits);
  const powers = frequencies.map(() => 0);
  for (let at = 0; at < words.length; at += length) {
    const string = bitsOf(words.subarray(at, at + length), field);
    frequencies.forEach((frequency, k) => {
      let [real, imaginary] = [0, 0];
      for (let i = 0; i < size; i++) {
        real += (2 * string[i] - 1) * cos[(i * frequency) % size];
        imaginary += (2 * string[i] - 1) * sin[(i * frequency) % size];
      }
      powers[k] += real ** 2 + imaginary ** 2;
    });
  }
  return powers;
}

test.each([
  { samples: 601, log2Length: 4, skipBits: 0, bits: 32 },
  { samples: 256, log2Length: 5, skipBits: 31, bits: 1 },
  { samples: 99, log2Length: 6, skipBits: 3, bits: 7 },
  { samples: 27, log2Length: 7, skipBits: 0, bits: 32 },
])("gives the plain A² for %o", (params) => {
  const { samples, log2Length, bits } = params;
  const size = 2 ** log2Length;
  const words = soundWords(samples * wordsEach(size, bits));
  const frequencies = Array.from({ length: size / 4 }, (_, i) => i + 1);
  const uniforms = plainPowers(words, size, params, frequencies).map((power) =>
    Math.exp(normalTails((power / size - samples) / Math.sqrt(samples * (1 - 2 / size))).logLeft),
  );
  const measured = measureCut(fourier, params, words);
  expect(measured.words).toBe(words.length);
  expect(measured.statistics[0].value).toBeCloseTo(andersonDarling(uniforms).value, 9);
});

test.each([
  [10, 11, { skipBits: 1, bits: 31 }],
  [13, 9, { skipBits: 20, bits: 11 }],
  [16, 2, { skipBits: 0, bits: 3 }],
])("loses nothing to single precision on 2^%i bits, in %i strings", (log2Length, strings, field) => {
  const size = 2 ** log2Length;
  const words = roughWords(strings * wordsEach(size, field.bits));
  const frequencies = [1, 2, 37, size / 8 + 1, size / 4];
  const plain = plainPowers(words, size, field, frequencies);
  const { update, take } = summedSpectrum(size, field);
  for (let replication = 0; replication < 2; replication++) {
    update(words);
    const powers = take();
    frequencies.forEach((frequency, k) => expect(powers[frequency] / plain[k]).toBeCloseTo(1, 9));
  }
});

test("over all strings of 16 bits, each sum has the law's mean and variance, and their total half of its own", () => {
  const size = 16;
  const field = { skipBits: 0, bits: size };
  // A string and its complement have the same powers, so those that start with 0 will do.
  const strings = Uint32Array.from({ length: 2 ** size }, (_, i) => (i % 2 ? 0 : i << 15));
  const frequencies = [1, 2, 3, 4];
  const waves = frequencies.map((frequency) =>
    [Math.cos, Math.sin].map((wave) =>
      Array.from({ length: size }, (_, i) => wave((2 * Math.PI * i * frequency) / size)),
    ),
  );
  const squares = new Float64Array(5);
  for (let string = 0; string < 2 ** 15; string++) {
    const part = (wave) => wave.reduce((total, x, i) => total + ((string >> i) & 1 ? x : -x), 0) ** 2;
    const excesses = waves.map(([cos, sin]) => (part(cos) + part(sin)) / size - 1);
    [...excesses, sum(excesses)].forEach((excess, k) => (squares[k] += excess ** 2 / 2 ** 15));
  }
  const { update, take } = summedSpectrum(size, field);
  update(strings);
  const powers = take();
  for (const frequency of frequencies) {
    expect(powers[frequency] / size / 2 ** 15).toBeCloseTo(1, 10);
    expect(squares[frequency - 1]).toBeCloseTo(1 - 2 / size, 10);
  }
  expect(squares[4]).toBeCloseTo(frequencies.length / 2, 10);
});

test("the lean towards a small A² does not add up over replications", () => {
  const params = { samples: 1200, log2Length: 4, bits: 32, replications: 2000 };
  const [{ logLeft, logRight }] = measure(fourier, params, soundWords(2_400_000)).statistics;
  expect(Math.min(logLeft, logRight)).toBeGreaterThan(Math.log(1e-3));
});

test.each([
  [{ samples: 25, log2Length: 4, bits: 32 }, "at least 26"],
  [{ samples: 409, log2Length: 12, bits: 32 }, "at least 410"],
  [{ samples: 410, log2Length: 12, bits: 32, replications: 4 }, "at least 820"],
  [{ samples: 100, log2Length: 6, skipBits: 3, bits: 30 }, "at most 32"],
])("refuses %o", (params, reason) => {
  expect(() => measure(fourier, params, soundWords(1))).toThrow(reason);
});
